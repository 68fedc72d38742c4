# Helpers that give every target the same settings.

function(roost_settings target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Without fused multiply-adds, a seed gives the same levels on processors that have them and those that do not.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers -ffp-contract=off $<$<BOOL:${ROOST_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 gives this warning wrongly for "text" + std::string (GCC bug 105329).
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON UNITY_BUILD ${ROOST_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# roost_library(NAME [SOURCES files | [FOLDER folder] [EXCEPT files]] [PUBLIC libraries] [PRIVATE libraries])
# Makes the target roost_NAME, also called Roost::NAME, by default from all the sources in the folder of that name.
function(roost_library name)
  cmake_parse_arguments(arg "" "FOLDER" "SOURCES;EXCEPT;PUBLIC;PRIVATE" ${ARGN})
  if(NOT arg_FOLDER)
    set(arg_FOLDER ${name})
  endif()
  if(NOT arg_SOURCES)
    file(GLOB_RECURSE arg_SOURCES RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS ${arg_FOLDER}/*.cpp)
    list(REMOVE_ITEM arg_SOURCES "" ${arg_EXCEPT})
  endif()
  add_library(roost_${name} STATIC ${arg_SOURCES})
  add_library(Roost::${name} ALIAS roost_${name})
  target_include_directories(roost_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(roost_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  roost_settings(roost_${name})
endfunction()

# roost_program(NAME files LINK libraries)
function(roost_program name)
  cmake_parse_arguments(arg "" "" "LINK" ${ARGN})
  add_executable(${name} ${arg_UNPARSED_ARGUMENTS})
  target_link_libraries(${name} PRIVATE ${arg_LINK})
  # A path that CMake is to change on installing gets an empty last entry, which means the current folder.
  set_target_properties(${name} PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH_USE_LINK_PATH ON)
  roost_settings(${name})
endfunction()

# roost_page(FRONT) makes the library FRONT_page, which holds the files of FRONT/page.
function(roost_page front)
  file(GLOB files CONFIGURE_DEPENDS ${front}/page/*)
  set(script ${PROJECT_SOURCE_DIR}/cmake/RoostPage.cmake)
  add_custom_command(OUTPUT ${front}_page.cpp DEPENDS ${files} ${script}
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DFRONT=${front} -DOUT=${front}_page.cpp -P ${script})
  roost_library(${front}_page SOURCES ${PROJECT_BINARY_DIR}/${front}_page.cpp)
endfunction()
