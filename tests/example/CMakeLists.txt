# A project of its own that uses Roost: an installed one, or the git repository that ROOST_GIT names.
cmake_minimum_required(VERSION 3.22)
project(RoostExample CXX)

if(ROOST_GIT)
  include(FetchContent)
  set(ROOST_WITH_LIBTORCH OFF)
  FetchContent_Declare(Roost GIT_REPOSITORY ${ROOST_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(Roost)
else()
  find_package(Roost REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE Roost::physics)

add_executable(released released.cpp)
target_link_libraries(released PRIVATE Roost::evaluation Roost::generators)
