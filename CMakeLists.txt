cmake_minimum_required(VERSION 3.22)

file(STRINGS core/version.h roost_version REGEX "kVersion")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" roost_version "${roost_version}")
project(Roost VERSION ${roost_version} DESCRIPTION "Science Birds structures from GANs" LANGUAGES CXX)

option(ROOST_WITH_LIBTORCH "Build the commands that train and sample networks" ON)
option(ROOST_BUILD_TESTS "Build the tests and benchmarks" OFF)
option(ROOST_UNITY_BUILD "Compile each folder as one unit, which is several times quicker" ON)
option(ROOST_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(RoostTargets)
include(RoostDependencies)
find_package(cxxopts REQUIRED)

# Each folder may include only those that it links here, and what they link in turn.
roost_library(core PUBLIC fmt::fmt nlohmann_json::nlohmann_json PRIVATE TBB::tbb)
roost_library(level PUBLIC roost_core PRIVATE pugixml::pugixml)
roost_library(physics PUBLIC roost_level PRIVATE box2d::box2d PkgConfig::hwy)
# Highway includes this file into itself.
set_source_files_properties(physics/wide/velocity_kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
roost_library(encoding PUBLIC roost_level)
roost_library(decoding PUBLIC roost_encoding roost_physics PRIVATE roost_opencv)
roost_library(maps PUBLIC roost_level PRIVATE PkgConfig::muparser roost_headers)
roost_library(generators PUBLIC roost_physics roost_maps PRIVATE roost_headers)
roost_library(datasets PUBLIC roost_encoding roost_physics PRIVATE PkgConfig::libzip)
roost_library(render PUBLIC roost_encoding PRIVATE roost_opencv PNG::PNG GIF::GIF roost_headers)
roost_library(evaluation PUBLIC roost_decoding roost_render PRIVATE roost_opencv_ml)
roost_library(search EXCEPT search/latent_search.cpp PUBLIC roost_evaluation)

# The settings of a run need no LibTorch, so that `roost train --help` starts without it.
set(train_settings train/config.cpp train/presets.cpp train/run_folder.cpp)
roost_library(train_settings SOURCES ${train_settings} PUBLIC roost_datasets)
roost_library(jobs EXCEPT jobs/networks.cpp PUBLIC roost_search roost_generators roost_train_settings)
# The studio's calls need neither LibTorch nor HTTP, so that the sanitizers reach them.
roost_library(studio_calls FOLDER studio EXCEPT studio/server.cpp PUBLIC roost_jobs)
target_compile_options(roost_studio_calls PRIVATE -O1)
roost_library(cli EXCEPT cli/main.cpp cli/neural_main.cpp
  PUBLIC roost_jobs PRIVATE cxxopts::cxxopts)
# The commands only call the library; this shortens the time to compile them.
target_compile_options(roost_cli PRIVATE -O1)
roost_program(roost cli/main.cpp LINK roost_cli)

if(ROOST_WITH_LIBTORCH)
  find_package(LibTorch REQUIRED)
  find_package(Pagmo REQUIRED)
  pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
  if(httplib_CFLAGS MATCHES OPENSSL_SUPPORT)
    # The header's thread pool calls OpenSSL, though its package names that only as a private dependency.
    find_package(OpenSSL REQUIRED)
    target_link_libraries(PkgConfig::httplib INTERFACE OpenSSL::Crypto)
  endif()
  roost_library(models PUBLIC roost_encoding LibTorch::LibTorch PRIVATE ZLIB::ZLIB)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    # These GCCs warn wrongly of the vector<bool>::reserve in LibTorch's custom functions.
    target_compile_options(roost_models PRIVATE -Wno-array-bounds -Wno-stringop-overflow)
  endif()
  roost_library(train EXCEPT ${train_settings}
    PUBLIC roost_models roost_train_settings roost_evaluation PRIVATE ${CMAKE_DL_LIBS})
  # Apart, because pagmo brings many libraries that would slow the start of every command.
  roost_library(latent_search SOURCES search/latent_search.cpp PUBLIC roost_search PRIVATE Pagmo::pagmo)
  roost_library(networks SOURCES jobs/networks.cpp PUBLIC roost_jobs PRIVATE roost_train roost_latent_search)
  file(GLOB page_files CONFIGURE_DEPENDS studio/page/*)
  add_custom_command(OUTPUT page.cpp DEPENDS ${page_files} cmake/RoostPage.cmake
    COMMAND ${CMAKE_COMMAND} -DPAGE=${PROJECT_SOURCE_DIR}/studio/page -DOUT=page.cpp -P ${PROJECT_SOURCE_DIR}/cmake/RoostPage.cmake)
  roost_library(studio_page SOURCES ${PROJECT_BINARY_DIR}/page.cpp)
  roost_library(studio SOURCES studio/server.cpp PUBLIC roost_studio_calls PRIVATE roost_studio_page PkgConfig::httplib)
  target_compile_options(roost_studio PRIVATE -O1)
  roost_program(roost-neural cli/neural_main.cpp LINK roost_cli roost_networks roost_train roost_latent_search roost_studio)
  file(GLOB bundled_models RELATIVE ${PROJECT_SOURCE_DIR}/assets CONFIGURE_DEPENDS assets/*.safetensors)
  foreach(model ${bundled_models})
    configure_file(assets/${model} share/roost/${model} COPYONLY)
  endforeach()
endif()

include(RoostReleased)
if(PROJECT_IS_TOP_LEVEL)
  include(RoostInstall)
endif()
if(ROOST_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
