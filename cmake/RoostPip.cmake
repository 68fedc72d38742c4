# What a build by pip does first: it names the system libraries that are missing, and finds LibTorch's headers.

# Each row is a header, and the Debian package that has it.
set(wanted
  box2d/box2d.h libbox2d-dev  cxxopts.hpp libcxxopts-dev  fmt/core.h libfmt-dev  gif_lib.h libgif-dev
  hwy/highway.h libhwy-dev  glm/geometric.hpp libglm-dev  muParser.h libmuparser-dev
  opencv2/imgproc.hpp libopencv-imgproc-dev  opencv2/ml.hpp libopencv-ml-dev  png.h libpng-dev
  pugixml.hpp libpugixml-dev  stb/stb_perlin.h libstb-dev  tbb/task_arena.h libtbb-dev  zip.h libzip-dev
  nlohmann/json.hpp nlohmann-json3-dev  zlib.h zlib1g-dev
  turbojpeg.h libturbojpeg0-dev  openssl/sha.h libssl-dev  httplib.h libcpp-httplib-dev
  boost/context/fiber.hpp libboost-context-dev)
set(missing "")
while(wanted)
  list(POP_FRONT wanted header package)
  unset(found)
  find_path(found ${header} PATH_SUFFIXES opencv4 NO_CACHE)
  if(NOT found)
    string(APPEND missing " ${package}")
  endif()
endwhile()
find_package(PkgConfig QUIET)
if(NOT PkgConfig_FOUND)
  string(APPEND missing " pkg-config")
endif()
find_package(Python QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  string(APPEND missing " python3-dev")
endif()
if(missing)
  message(FATAL_ERROR "Roost needs system libraries that are missing. On Debian or Ubuntu, install them with\n"
    "  sudo apt-get install${missing}\n"
    "Without root, see docs/clusters.md, or install a wheel.")
endif()

# An extra cannot change how a package is built, so the part that trains is built whenever LibTorch can be had.
if(ROOST_WITH_LIBTORCH AND NOT ROOST_LIBTORCH)
  # pip's isolation must not reach the pip that fetches it.
  execute_process(
    COMMAND ${CMAKE_COMMAND} -E env --unset=PYTHONPATH bash -c [[set -e; source "$0"; pinned_libtorch "$1"]]
      ${PROJECT_SOURCE_DIR}/scripts/setup.sh ${Python_EXECUTABLE}
    OUTPUT_VARIABLE folder OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE status)
  if(status EQUAL 0)
    set(ROOST_LIBTORCH ${folder} CACHE PATH "" FORCE)
  else()
    message(WARNING "LibTorch could not be fetched, so this package will not train.")
    set(ROOST_WITH_LIBTORCH OFF)
  endif()
endif()
