# What only the programs need. Each library that is missing leaves one command out.

# roost_stand_in(VARIABLE header "function" "message") sets it to a source file in which that function only throws.
function(roost_stand_in variable header function message)
  set(${variable} ${PROJECT_BINARY_DIR}/no_${variable}.cpp PARENT_SCOPE)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/no_${variable}.cpp CONTENT [[
#include "core/error.h"
#include "@header@"

@function@ { throw roost::Error("@message@"); }
]])
endfunction()

add_library(roost_pagmo INTERFACE IMPORTED)
set(latent_search_source search/latent_search.cpp)
find_package(Pagmo QUIET)
find_library(ROOST_PAGMO_ARCHIVE libpagmo.a)
if(Pagmo_FOUND)
  target_link_libraries(roost_pagmo INTERFACE Pagmo::pagmo)
  if(ROOST_PAGMO_ARCHIVE)
    # Loading the shared library would double the time that a command takes to start. A Python module cannot
    # have the archive, which Debian compiles for programs only.
    set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
    set_property(TARGET roost_pagmo PROPERTY INTERFACE_LINK_LIBRARIES
      $<IF:${is_program},${ROOST_PAGMO_ARCHIVE},Pagmo::pagmo> Boost::serialization TBB::tbb)
  endif()
else()
  message(WARNING "pagmo is missing, so this build will have no `search latent`")
  roost_stand_in(latent_search_source search/latent_search.h
    "std::optional<roost::Find> roost::search_latent(const Sampler&, const LatentOptions&, uint64_t)"
    "this Roost was built without pagmo, which the latent search needs; install that, and build Roost from its source")
endif()

add_library(roost_httplib INTERFACE IMPORTED)
set(studio_server_source studio/server.cpp)
pkg_check_modules(httplib QUIET IMPORTED_TARGET cpp-httplib)
find_path(ROOST_HTTPLIB_INCLUDE httplib.h)
if(httplib_FOUND)
  target_link_libraries(roost_httplib INTERFACE PkgConfig::httplib)
  if(httplib_CFLAGS MATCHES OPENSSL_SUPPORT)
    # The header's thread pool calls OpenSSL, though its package names that only as a private dependency.
    find_package(OpenSSL REQUIRED)
    target_link_libraries(roost_httplib INTERFACE OpenSSL::Crypto)
  endif()
elseif(ROOST_HTTPLIB_INCLUDE)
  # Outside Debian it is one header.
  find_package(Threads REQUIRED)
  target_include_directories(roost_httplib INTERFACE ${ROOST_HTTPLIB_INCLUDE})
  target_link_libraries(roost_httplib INTERFACE Threads::Threads)
else()
  message(WARNING "cpp-httplib is missing, so this build will have no `studio`")
  roost_stand_in(studio_server_source studio/server.h
    "void roost::studio::serve(Studio&, std::optional<int>, const std::function<void(const std::string&)>&)"
    "this Roost was built without cpp-httplib, which the studio needs; install it, and build again")
endif()
