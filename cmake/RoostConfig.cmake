# Read by find_package(Roost). It defines Roost::core, Roost::level and so on, one target for each folder.

if(NOT TARGET Roost::core)
  include(${CMAKE_CURRENT_LIST_DIR}/RoostDependencies.cmake)
  include(${CMAKE_CURRENT_LIST_DIR}/RoostLibraries.cmake)
endif()
