# Finds the libraries that Roost's own link to. The installed package reads this file too.

find_package(fmt REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(TBB REQUIRED)
find_package(pugixml REQUIRED)
find_package(box2d 2.4 REQUIRED)
find_package(PNG REQUIRED)
find_package(GIF 5 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)

# Debian's CMake package for libzip wants its command-line tools too.
find_package(PkgConfig REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(hwy REQUIRED IMPORTED_TARGET libhwy>=1.0)
pkg_check_modules(turbojpeg REQUIRED IMPORTED_TARGET libturbojpeg>=2.1)
pkg_check_modules(muparser REQUIRED IMPORTED_TARGET muparser)

# glibc has iconv, but under conda the header is that of GNU's separate library.
find_library(ROOST_ICONV iconv)
add_library(roost_iconv INTERFACE IMPORTED)
if(ROOST_ICONV)
  target_link_libraries(roost_iconv INTERFACE ${ROOST_ICONV})
endif()

find_path(ROOST_BOOST_INCLUDE boost/context/fiber.hpp REQUIRED)
find_library(ROOST_BOOST_CONTEXT NAMES libboost_context.a boost_context REQUIRED)
add_library(roost_boost_context INTERFACE IMPORTED)
target_include_directories(roost_boost_context INTERFACE ${ROOST_BOOST_INCLUDE})
target_link_libraries(roost_boost_context INTERFACE ${ROOST_BOOST_CONTEXT})

# Libraries that are only headers.
find_path(ROOST_GLM_INCLUDE glm/geometric.hpp REQUIRED)
find_path(ROOST_STB_INCLUDE stb/stb_perlin.h REQUIRED)
add_library(roost_headers INTERFACE IMPORTED)
target_include_directories(roost_headers INTERFACE ${ROOST_GLM_INCLUDE} ${ROOST_STB_INCLUDE})

# And the one for OpenCV comes only with all of its modules, which pull in hundreds of packages.
find_path(ROOST_OPENCV_INCLUDE opencv2/imgproc.hpp PATH_SUFFIXES opencv4 REQUIRED)
find_library(ROOST_OPENCV_CORE opencv_core REQUIRED)
find_library(ROOST_OPENCV_IMGPROC opencv_imgproc REQUIRED)
add_library(roost_opencv INTERFACE IMPORTED)
target_include_directories(roost_opencv INTERFACE ${ROOST_OPENCV_INCLUDE})
target_link_libraries(roost_opencv INTERFACE ${ROOST_OPENCV_IMGPROC} ${ROOST_OPENCV_CORE})
find_library(ROOST_OPENCV_ML opencv_ml REQUIRED)
add_library(roost_opencv_ml INTERFACE IMPORTED)
target_link_libraries(roost_opencv_ml INTERFACE ${ROOST_OPENCV_ML} roost_opencv)
