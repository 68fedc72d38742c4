# Finds LibTorch in ROOST_LIBTORCH: the `torch` folder of a PyTorch wheel, or an unpacked LibTorch archive.
# PyTorch's own CMake package insists on a CUDA toolkit, which Roost does not need: it has no kernels of its own.
# Defines the target LibTorch::LibTorch.

set(ROOST_LIBTORCH "$ENV{ROOST_LIBTORCH}" CACHE PATH "The folder that holds LibTorch's include/ and lib/")
option(ROOST_CUDA "Link LibTorch's CUDA part, if it has one" ON)

cmake_path(SET LibTorch_LIBRARY_DIR NORMALIZE "${ROOST_LIBTORCH}/lib")
set(torch_lib ${LibTorch_LIBRARY_DIR})
# Conda's PyTorch has its headers under the environment's prefix.
find_path(torch_include torch/csrc/api/include/torch/types.h NO_DEFAULT_PATH NO_CACHE
  HINTS ${ROOST_LIBTORCH}/include ${ROOST_LIBTORCH}/../../../../include)
set(torch_api ${torch_include}/torch/csrc/api/include)
if(NOT EXISTS ${torch_lib}/libtorch_cpu.so OR NOT torch_include)
  message(FATAL_ERROR "No LibTorch in ROOST_LIBTORCH='${ROOST_LIBTORCH}'. Run scripts/roost, which installs one; "
    "or set that variable; or configure with -DROOST_WITH_LIBTORCH=OFF.")
endif()

file(STRINGS ${torch_api}/torch/version.h LibTorch_VERSION REGEX "\"[0-9]+\\.[0-9]+\\.[0-9]+")
if(NOT LibTorch_VERSION AND EXISTS ${torch_include}/torch/headeronly/version.h)
  file(STRINGS ${torch_include}/torch/headeronly/version.h LibTorch_VERSION REGEX "\"[0-9]+\\.[0-9]+\\.[0-9]+")
endif()
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" LibTorch_VERSION "${LibTorch_VERSION}")

add_library(LibTorch::LibTorch INTERFACE IMPORTED)
# LibTorch's include folder also holds its own copies of fmt and other libraries, which must not hide the system's.
set(torch_headers ${PROJECT_BINARY_DIR}/libtorch-include)
file(REMOVE_RECURSE ${torch_headers})
file(MAKE_DIRECTORY ${torch_headers})
foreach(folder ATen c10 caffe2 gloo torch)
  if(EXISTS ${torch_include}/${folder})
    file(CREATE_LINK ${torch_include}/${folder} ${torch_headers}/${folder} SYMBOLIC)
  endif()
endforeach()
target_include_directories(LibTorch::LibTorch INTERFACE ${torch_headers} ${torch_api})
target_compile_definitions(LibTorch::LibTorch INTERFACE USE_DISTRIBUTED)
# LibTorch holds Gloo, but its wheel may lack the headers. Any version of them serves, as Roost calls only c10d.
find_path(ROOST_GLOO_INCLUDE gloo/algorithm.h HINTS ${torch_headers})
if(ROOST_GLOO_INCLUDE)
  target_include_directories(LibTorch::LibTorch INTERFACE ${ROOST_GLOO_INCLUDE})
  target_compile_definitions(LibTorch::LibTorch INTERFACE USE_C10D_GLOO)
else()
  message(STATUS "Gloo's headers are missing: training on CPUs will use one process only")
endif()
target_link_libraries(LibTorch::LibTorch INTERFACE ${torch_lib}/libtorch_cpu.so ${torch_lib}/libc10.so)
# The libraries find their own dependencies when they load.
target_link_options(LibTorch::LibTorch INTERFACE LINKER:--allow-shlib-undefined)

if(ROOST_CUDA AND EXISTS ${torch_lib}/libtorch_cuda.so)
  # Nothing need call into it: loading it is what registers the CUDA kernels.
  target_link_libraries(LibTorch::LibTorch INTERFACE
    "-Wl,--push-state,--no-as-needed" ${torch_lib}/libtorch_cuda.so ${torch_lib}/libc10_cuda.so "-Wl,--pop-state")

  # NCCL's header includes CUDA's. The wheels of NVIDIA and Triton beside PyTorch's have them all, with CCCL's.
  file(GLOB wheel_includes ${ROOST_LIBTORCH}/../nvidia/*/include ${ROOST_LIBTORCH}/../triton/backends/nvidia/include)
  set(cuda_includes "")
  foreach(header nccl.h cuda_runtime_api.h crt/host_defines.h cublas_v2.h cusparse.h cusolverDn.h nv/target)
    unset(found)
    find_path(found ${header} HINTS ${wheel_includes} $ENV{CUDA_HOME}/include PATHS /usr/local/cuda/include
      PATH_SUFFIXES cccl NO_CACHE)
    list(APPEND cuda_includes ${found})
  endforeach()
  if(cuda_includes MATCHES "NOTFOUND")
    message(WARNING "NCCL's or CUDA's headers are missing, so training will use one GPU only. For several, set CUDA_HOME "
      "to a CUDA toolkit, or pip install nvidia-cuda-cccl-cu12 beside PyTorch; then run `cmake build`.")
  else()
    target_include_directories(LibTorch::LibTorch INTERFACE ${cuda_includes})
    target_compile_definitions(LibTorch::LibTorch INTERFACE USE_C10D_NCCL)
    # Those headers call CUDA's runtime, and a compiler may inline them.
    file(GLOB runtime ${ROOST_LIBTORCH}/../nvidia/*/lib/libcudart.so.* ${torch_lib}/libcudart*.so*)
    if(NOT runtime)
      find_library(found_runtime cudart HINTS $ENV{CUDA_HOME}/lib64 PATHS /usr/local/cuda/lib64 NO_CACHE)
      set(runtime ${found_runtime})
    endif()
    if(runtime)
      list(GET runtime 0 runtime)
      cmake_path(NORMAL_PATH runtime)
      target_link_libraries(LibTorch::LibTorch INTERFACE ${runtime})
    endif()
  endif()
endif()
set(LibTorch_FOUND TRUE)
