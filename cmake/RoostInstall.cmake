# The programs, the model, the libraries with their CMake package, and the packages of CPack.

include(CMakePackageConfigHelpers)

# roost finds the model and roost-neural relative to itself, so these places are fixed.
install(TARGETS roost DESTINATION bin COMPONENT program)
install(DIRECTORY ${PROJECT_BINARY_DIR}/share/roost DESTINATION share COMPONENT program)
install(DIRECTORY docs DESTINATION share/doc/roost COMPONENT program)
install(FILES README.md LICENSE DESTINATION share/doc/roost COMPONENT program)
install(FILES assets/README.md DESTINATION share/doc/roost/assets COMPONENT program)
install(FILES cli/completion.bash DESTINATION share/bash-completion/completions RENAME roost COMPONENT program)

if(ROOST_WITH_LIBTORCH)
  # CUDA's libraries take gigabytes and load each other by path, so such a build keeps using them where they are.
  if(ROOST_CUDA AND EXISTS ${ROOST_LIBTORCH}/lib/libtorch_cuda.so)
    set(bundle_default OFF)
  else()
    set(bundle_default ON)
  endif()
  option(ROOST_BUNDLE_LIBTORCH "Install a copy of LibTorch's CPU part" ${bundle_default})
  install(TARGETS roost-neural RUNTIME_DEPENDENCY_SET libtorch DESTINATION bin COMPONENT program)
  if(ROOST_BUNDLE_LIBTORCH)
    set_target_properties(roost-neural PROPERTIES INSTALL_RPATH "$ORIGIN/../lib/roost;${LibTorch_LIBRARY_DIR}")
    install(CODE "file(RPATH_CHANGE FILE \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/bin/roost-neural\"
      OLD_RPATH [[$ORIGIN/../lib/roost:${LibTorch_LIBRARY_DIR}]] NEW_RPATH [[$ORIGIN/../lib/roost]])" COMPONENT program)
    install(RUNTIME_DEPENDENCY_SET libtorch DESTINATION lib/roost COMPONENT program
      POST_INCLUDE_REGEXES "/(torch|libtorch|nvidia)/" POST_EXCLUDE_REGEXES ".")
    # A copy must carry its licences. Wheels keep them beside LibTorch's folder.
    file(GLOB wheels LIST_DIRECTORIES true ${ROOST_LIBTORCH}/../torch-*.dist-info
      ${ROOST_LIBTORCH}/../nvidia_cuda_cupti*.dist-info ${ROOST_LIBTORCH}/../nvidia_cuda_runtime*.dist-info)
    foreach(wheel ${wheels})
      cmake_path(GET wheel STEM LAST_ONLY name)
      file(GLOB_RECURSE licences ${wheel}/LICENSE* ${wheel}/License* ${wheel}/NOTICE*)
      install(FILES ${licences} DESTINATION share/doc/roost/licences/${name} COMPONENT program)
    endforeach()
  endif()
endif()

# The package offers what needs no LibTorch.
foreach(name core level physics play encoding decoding builder maps generators sources datasets render evaluation
    search jobs player player_page inference model_files train_settings)
  set_target_properties(roost_${name} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS roost_${name} EXPORT Roost DESTINATION lib COMPONENT library INCLUDES DESTINATION include/roost)
endforeach()
foreach(header ${roost_installed_headers})
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${header} DESTINATION include/roost/${folder} COMPONENT library)
endforeach()
install(DIRECTORY ${roost_released_include}/ DESTINATION include/roost COMPONENT library PATTERN cli EXCLUDE
  PATTERN options EXCLUDE REGEX "models/(conditions|safetensors_header)" EXCLUDE)
install(EXPORT Roost NAMESPACE Roost:: FILE RoostLibraries.cmake DESTINATION lib/cmake/Roost COMPONENT library)
write_basic_package_version_file(RoostConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/RoostConfig.cmake cmake/RoostDependencies.cmake ${PROJECT_BINARY_DIR}/RoostConfigVersion.cmake
  DESTINATION lib/cmake/Roost COMPONENT library)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME roost)
set(CPACK_PACKAGE_CONTACT "The Roost project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_COMPRESSION_TYPE zstd)
set(CPACK_THREADS 0)
include(CPack)
