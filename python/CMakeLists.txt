if(NOT SKBUILD AND NOT Python_EXECUTABLE)
  find_program(Python_EXECUTABLE ${ROOST_PYTHON} REQUIRED)
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)
set(package ${PROJECT_BINARY_DIR}/python/roost)

# nanobind has the stable ABI from Python 3.12 on, and ignores the word before that.
nanobind_add_module(_core STABLE_ABI NB_DOMAIN roost NB_SUPPRESS_WARNINGS
  caller.cpp calls.cpp commands.cpp games.cpp levels.cpp models.cpp module.cpp own.cpp pictures.cpp verbs.cpp)
target_link_libraries(_core PRIVATE roost_options roost_latent_search ${CMAKE_DL_LIBS})
set_target_properties(_core PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
set(modules _core)
add_custom_target(python-package DEPENDS _core roost)

if(ROOST_WITH_LIBTORCH)
  # It has no path to LibTorch: `import torch` has loaded that by the time it is needed.
  add_library(_networks MODULE networks.cpp)
  target_link_libraries(_networks PRIVATE roost_models)
  set_target_properties(_networks PROPERTIES PREFIX "" INSTALL_RPATH "${CMAKE_INSTALL_RPATH}")
  list(APPEND modules _networks)
  file(CONFIGURE OUTPUT ${package}/libtorch.txt CONTENT "${LibTorch_VERSION}\n")
  add_dependencies(python-package _networks roost-neural)
endif()

foreach(module ${modules})
  roost_settings(${module})
  # Each has its own copy of the libraries, which must stay out of the other's way, and of LibTorch's.
  target_link_options(${module} PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
  set_target_properties(${module} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package} BUILD_WITH_INSTALL_RPATH ON)
endforeach()

if(NOT SKBUILD)
  file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/roost CONFIGURE_DEPENDS roost/*.py roost/*.pyi roost/py.typed)
  foreach(source ${sources})
    configure_file(roost/${source} ${package}/${source} COPYONLY)
  endforeach()
  foreach(folder bin share)
    file(CREATE_LINK ../../${folder} ${package}/${folder} SYMBOLIC)
  endforeach()
  return()
endif()

install(TARGETS _core DESTINATION roost)
install(TARGETS roost DESTINATION roost/bin)
install(FILES _roost_command.py DESTINATION .)
install(DIRECTORY ${PROJECT_BINARY_DIR}/share DESTINATION roost)
install(FILES ../assets/README.md DESTINATION roost/share/roost)
if(ROOST_WITH_LIBTORCH)
  # What links to LibTorch travels as an archive, which the script roost-neural unpacks into the cache. So the
  # package itself needs no library that it lacks.
  set(neural ${PROJECT_BINARY_DIR}/neural)
  add_custom_command(TARGET python-package POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E make_directory ${neural}
    COMMAND ${CMAKE_STRIP} -o ${neural}/roost-neural $<TARGET_FILE:roost-neural>
    COMMAND ${CMAKE_STRIP} -o ${neural}/_networks.so $<TARGET_FILE:_networks>
    COMMAND ${CMAKE_COMMAND} -E chdir ${neural} ${CMAKE_COMMAND} -E tar czf ../neural.tar.gz roost-neural _networks.so)
  install(FILES ${package}/libtorch.txt ${PROJECT_BINARY_DIR}/neural.tar.gz DESTINATION roost)
  install(PROGRAMS roost-neural ../scripts/setup.sh DESTINATION roost/bin)
endif()
