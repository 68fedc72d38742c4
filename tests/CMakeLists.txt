find_package(GTest REQUIRED)
include(GoogleTest)

set(ROOST_REFERENCE_DATA ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH "The thesis's data; tests that need it skip without")

# The plain confidence decoder, which the benchmarks use too.
roost_library(oracle SOURCES decoding/oracle.cpp PUBLIC roost_decoding PRIVATE roost_opencv)

roost_library(fuzz_targets SOURCES fuzz/parsers.cpp
  PUBLIC roost_generators roost_evaluation roost_train_settings roost_studio_calls roost_serve)
target_compile_definitions(roost_fuzz_targets PUBLIC ROOST_FUZZ_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/samples")
if(CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
  roost_program(roost-fuzz fuzz/entry.cpp LINK roost_fuzz_targets -fsanitize=fuzzer)
else()
  # Compiled only so that the linter sees it.
  roost_library(fuzz_entry SOURCES fuzz/entry.cpp PUBLIC roost_fuzz_targets)
endif()
# These two are compiled here only so that the linter sees them.
roost_library(example SOURCES example/example.cpp PUBLIC roost_physics)
roost_library(player_module SOURCES ${PROJECT_SOURCE_DIR}/player/module/exports.cpp
  ${PROJECT_SOURCE_DIR}/player/module/session.cpp PUBLIC roost_player)

# Programs as they were written against the releases' paths and targets.
roost_program(released-library example/released.cpp LINK Roost::evaluation Roost::generators)
roost_library(released_command SOURCES released_command.cpp PUBLIC Roost::cli)
roost_program(third-release example/third_release.cpp LINK Roost::jobs)
foreach(target released-library third-release roost_released_command)
  target_compile_options(${target} PRIVATE -O0)
endforeach()
add_test(NAME released-library COMMAND released-library released-output)
add_test(NAME third-release COMMAND third-release)

# A program that is linked with this catches a task which steps a world under a lock.
add_library(roost_checked OBJECT checked.cpp)
target_link_libraries(roost_checked PRIVATE roost_core)
roost_settings(roost_checked)
foreach(name pthread_mutex_lock pthread_mutex_trylock pthread_mutex_unlock __cxa_guard_acquire __cxa_guard_release
    __cxa_guard_abort)
  target_link_options(roost_checked INTERFACE LINKER:--wrap=${name})
endforeach()
if(CMAKE_CXX_FLAGS MATCHES -fsanitize)
  target_link_libraries(roost PRIVATE roost_checked)
endif()

# roost_tests(NAME folders LINK libraries)
function(roost_tests name)
  cmake_parse_arguments(arg "" "" "LINK" ${ARGN})
  list(TRANSFORM arg_UNPARSED_ARGUMENTS APPEND /*_test.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  roost_program(${name} ${sources} LINK ${arg_LINK} roost_checked GTest::gmock_main)
  target_compile_definitions(${name} PRIVATE ROOST_REFERENCE_DATA="${ROOST_REFERENCE_DATA}"
    ROOST_FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
  # The work is in the libraries; this halves the time to compile the tests.
  target_compile_options(${name} PRIVATE -O0)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 120 TEST_FILTER -Slow.*)
endfunction()

roost_tests(world-tests core level physics maps generators play player LINK roost_generators roost_player PkgConfig::hwy)
add_test(NAME every-sine COMMAND world-tests --gtest_filter=Slow.*)
set_tests_properties(every-sine PROPERTIES LABELS slow COST 95)
roost_tests(tensor-tests encoding decoding builder datasets evaluation render search jobs fuzz
  LINK roost_jobs roost_fuzz_targets roost_oracle)
if(NOT ROOST_WITH_LIBTORCH)
  return()
endif()
roost_tests(network-tests models train LINK roost_train roost_inference roost_generators roost_latent_search)

# A real CUDA part would take the stand-in's place.
set(stand_in "")
if(NOT (ROOST_CUDA AND EXISTS ${ROOST_LIBTORCH}/lib/libtorch_cuda.so))
  add_library(stand-in-gpu MODULE stand_in/device.cpp stand_in/kernels.cpp)
  target_link_libraries(stand-in-gpu PRIVATE LibTorch::LibTorch)
  roost_settings(stand-in-gpu)
  target_compile_options(stand-in-gpu PRIVATE -O0)
  set(stand_in $<TARGET_FILE:stand-in-gpu>)
  add_test(NAME stand-in-gpu COMMAND network-tests --gtest_filter=OnAGpu.*)
  set_tests_properties(stand-in-gpu PROPERTIES
    ENVIRONMENT_MODIFICATION LD_PRELOAD=set:${stand_in} FAIL_REGULAR_EXPRESSION SKIPPED COST 30)
endif()

file(GLOB command_tests CONFIGURE_DEPENDS cli/test_*.py)
if(ROOST_WITH_PYTHON)
  file(GLOB package_tests CONFIGURE_DEPENDS python/test_*.py)
endif()
set(environment ROOST=$<TARGET_FILE:roost> ROOST_REFERENCE_DATA=${ROOST_REFERENCE_DATA} ROOST_STAND_IN=${stand_in}
  PYTHONPATH=${PROJECT_BINARY_DIR}/python OMP_NUM_THREADS=1)
# What `scripts/test --slow` runs, the longest first.
set(slow_tests cli.test_wheel cli.test_manual cli.test_studio_design cli.test_limits cli.test_publish cli.test_studio_page
  cli.test_gpu python.test_examples python.test_thesis_study cli.test_clusters python.test_importing python.test_with_pytorch)
foreach(file ${command_tests} ${package_tests})
  string(REGEX REPLACE ".*/(.*)/(.*)\\.py" "\\1.\\2" name ${file})
  add_test(NAME ${name} COMMAND ${ROOST_PYTHON} -m pytest -q -rs -p no:cacheprovider ${file})
  # pytest exits with 5 if a whole file is skipped.
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" SKIP_RETURN_CODE 5 COST 30)
  list(FIND slow_tests ${name} place)
  if(place GREATER_EQUAL 0)
    math(EXPR cost "100 - ${place}")
    set_tests_properties(${name} PROPERTIES LABELS slow COST ${cost})
  endif()
endforeach()
