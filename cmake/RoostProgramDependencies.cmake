# What only roost-neural needs: the targets roost_pagmo and roost_httplib.

add_library(roost_pagmo INTERFACE IMPORTED)
find_package(Pagmo QUIET)
if(Pagmo_FOUND)
  target_link_libraries(roost_pagmo INTERFACE Pagmo::pagmo)
  set(latent_search_source search/latent_search.cpp)
else()
  message(WARNING "pagmo is missing, so this build will have no `search latent`")
  set(latent_search_source ${PROJECT_BINARY_DIR}/no_latent_search.cpp)
  file(CONFIGURE OUTPUT ${latent_search_source} CONTENT [[
#include "core/error.h"
#include "search/latent_search.h"

std::optional<roost::Find> roost::search_latent(const Sampler&, const LatentOptions&, uint64_t) {
  throw Error("this Roost was built without pagmo, which the latent search needs; install it, and build again");
}
]])
endif()

add_library(roost_httplib INTERFACE IMPORTED)
pkg_check_modules(httplib QUIET IMPORTED_TARGET cpp-httplib)
if(httplib_FOUND)
  target_link_libraries(roost_httplib INTERFACE PkgConfig::httplib)
  if(httplib_CFLAGS MATCHES OPENSSL_SUPPORT)
    # The header's thread pool calls OpenSSL, though its package names that only as a private dependency.
    find_package(OpenSSL REQUIRED)
    target_link_libraries(roost_httplib INTERFACE OpenSSL::Crypto)
  endif()
else()
  # Outside Debian it is one header.
  find_path(ROOST_HTTPLIB_INCLUDE httplib.h REQUIRED)
  find_package(Threads REQUIRED)
  target_include_directories(roost_httplib INTERFACE ${ROOST_HTTPLIB_INCLUDE})
  target_link_libraries(roost_httplib INTERFACE Threads::Threads)
endif()
