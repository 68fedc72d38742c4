cmake_minimum_required(VERSION 3.22)

file(STRINGS core/version.h roost_version REGEX "kVersion")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" roost_version "${roost_version}")
project(Roost VERSION ${roost_version} DESCRIPTION "Generates, simulates and plays Science Birds levels" LANGUAGES CXX)

option(ROOST_WITH_LIBTORCH "Build the commands that train and sample networks" ON)
option(ROOST_WITH_PYTHON "Build the Python package, in python/ of the build folder" OFF)
option(ROOST_BUILD_TESTS "Build the tests and benchmarks" OFF)
option(ROOST_UNITY_BUILD "Compile each folder as one unit, which is several times quicker" ON)
option(ROOST_WERROR "Treat compiler warnings as errors" OFF)
set(ROOST_PYTHON python3 CACHE STRING "A Python with the packages of tests/requirements.txt")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(RoostTargets)
if(SKBUILD)
  include(RoostPip)
endif()
include(RoostDependencies)
find_package(cxxopts REQUIRED)

# Each folder may include only those that it links here, and what they link in turn.
roost_library(core PUBLIC fmt::fmt nlohmann_json::nlohmann_json PRIVATE TBB::tbb roost_boost_context roost_iconv OpenSSL::Crypto)
roost_library(level PUBLIC roost_core PRIVATE pugixml::pugixml)
roost_library(physics PUBLIC roost_level PRIVATE box2d::box2d PkgConfig::hwy)
# Without this, position-independent code keeps the engine's small functions from being inlined.
target_compile_options(roost_physics PRIVATE -fno-semantic-interposition)
# Highway includes these files into themselves.
set_source_files_properties(physics/wide/contact_kernel.cpp physics/wide/manifold_kernel.cpp
  physics/wide/position_kernel.cpp physics/wide/velocity_kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_CXX_FLAGS MATCHES -fsanitize=address AND CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  # With all checks inlined, Clang needs more than ten minutes for these files. Their addresses are still checked.
  set(lighter -fno-sanitize=undefined,fuzzer-no-link -fno-sanitize-address-use-after-scope
    -mllvm -asan-instrumentation-with-call-threshold=0)
  set_source_files_properties(physics/wide/manifold_kernel.cpp physics/wide/velocity_kernel.cpp
    PROPERTIES COMPILE_OPTIONS "${lighter}")
endif()
roost_library(play PUBLIC roost_physics)
roost_page(player)
# scripts/build-player compiles player/module/ to WebAssembly.
roost_library(player EXCEPT player/module/exports.cpp player/module/session.cpp PUBLIC roost_play roost_player_page
  PRIVATE OpenSSL::Crypto)
roost_library(encoding PUBLIC roost_level)
roost_library(decoding PUBLIC roost_encoding roost_physics PRIVATE roost_opencv)
roost_library(maps PUBLIC roost_level PRIVATE PkgConfig::muparser roost_headers)
roost_library(generators PUBLIC roost_play roost_maps PRIVATE roost_headers)
roost_library(datasets PUBLIC roost_encoding roost_play PRIVATE PkgConfig::libzip)
roost_library(builder PUBLIC roost_datasets)
set(model_files inference/conditions.cpp inference/families.cpp inference/gan_shape.cpp inference/model_format.cpp
  inference/safetensors_header.cpp)
roost_library(model_files SOURCES ${model_files} PUBLIC roost_encoding PRIVATE ZLIB::ZLIB)
roost_library(inference EXCEPT ${model_files} PUBLIC roost_builder roost_model_files PRIVATE PkgConfig::hwy)
set_source_files_properties(inference/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
roost_library(sources PUBLIC roost_decoding roost_builder roost_generators roost_model_files)
roost_library(render PUBLIC roost_encoding PRIVATE roost_opencv PNG::PNG PkgConfig::turbojpeg GIF::GIF roost_headers)
roost_library(evaluation PUBLIC roost_sources roost_render roost_player PRIVATE roost_opencv_ml)
roost_library(search EXCEPT search/latent_search.cpp PUBLIC roost_evaluation)

# The settings of a run need no LibTorch, so that `roost train --help` starts without it.
set(train_settings train/config.cpp train/family_settings.cpp train/presets.cpp train/run_folder.cpp)
roost_library(train_settings SOURCES ${train_settings} PUBLIC roost_evaluation)
roost_library(jobs EXCEPT jobs/networks.cpp jobs/rehearsals.cpp PUBLIC roost_search roost_generators roost_train_settings
  PRIVATE roost_inference)
roost_library(options PUBLIC roost_jobs PRIVATE cxxopts::cxxopts)
# The studio's calls need neither LibTorch nor HTTP, so that the sanitizers reach them.
roost_library(studio_calls FOLDER studio EXCEPT studio/server.cpp PUBLIC roost_options)
roost_library(serve PUBLIC roost_jobs)
roost_library(cli EXCEPT cli/main.cpp cli/neural_main.cpp PUBLIC roost_options PRIVATE roost_serve roost_latent_search)
# The fronts only call the library; this shortens the time to compile them.
foreach(front options studio_calls cli)
  target_compile_options(roost_${front} PRIVATE -O1)
endforeach()
include(RoostProgramDependencies)
# Apart, so that the installed libraries do not need pagmo.
roost_library(latent_search SOURCES ${latent_search_source} PUBLIC roost_search PRIVATE roost_pagmo)
roost_page(studio)
roost_library(studio SOURCES ${studio_server_source} PUBLIC roost_studio_calls PRIVATE roost_studio_page roost_httplib)
target_compile_options(roost_studio PRIVATE -O1)
roost_program(roost cli/main.cpp LINK roost_cli roost_studio)
file(GLOB bundled_files RELATIVE ${PROJECT_SOURCE_DIR}/assets CONFIGURE_DEPENDS assets/*.safetensors assets/*.zip)
foreach(file ${bundled_files})
  configure_file(assets/${file} share/roost/${file} COPYONLY)
endforeach()

if(ROOST_WITH_LIBTORCH)
  find_package(LibTorch REQUIRED)
  roost_library(models PUBLIC roost_inference LibTorch::LibTorch PRIVATE ZLIB::ZLIB)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    # These GCCs warn wrongly of the vector<bool>::reserve in LibTorch's custom functions.
    target_compile_options(roost_models PRIVATE -Wno-array-bounds -Wno-stringop-overflow)
  endif()
  roost_library(train EXCEPT ${train_settings}
    PUBLIC roost_models roost_train_settings roost_evaluation PRIVATE ${CMAKE_DL_LIBS})
  roost_library(networks SOURCES jobs/networks.cpp jobs/rehearsals.cpp PUBLIC roost_jobs PRIVATE roost_train roost_latent_search)
  roost_program(roost-neural cli/neural_main.cpp LINK roost_cli roost_networks roost_train roost_latent_search roost_studio)
endif()
if(ROOST_WITH_PYTHON)
  add_subdirectory(python python-modules)
endif()
if(SKBUILD)
  return()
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
