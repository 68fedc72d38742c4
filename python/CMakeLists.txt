if(NOT SKBUILD AND NOT Python_EXECUTABLE)
  find_program(Python_EXECUTABLE ${ROOST_PYTHON} REQUIRED)
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)
set(package ${PROJECT_BINARY_DIR}/python/roost)

nanobind_add_module(_core NB_DOMAIN roost NB_SUPPRESS_WARNINGS
  calls.cpp games.cpp levels.cpp models.cpp module.cpp pictures.cpp verbs.cpp)
target_link_libraries(_core PRIVATE roost_options ${CMAKE_DL_LIBS})
set_target_properties(_core PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
set(modules _core)

if(ROOST_WITH_LIBTORCH)
  # It has no path to LibTorch: `import torch` has loaded that by the time it is needed.
  add_library(_networks MODULE networks.cpp)
  target_link_libraries(_networks PRIVATE roost_models)
  set_target_properties(_networks PROPERTIES PREFIX "" INSTALL_RPATH "${CMAKE_INSTALL_RPATH}")
  list(APPEND modules _networks)
  file(CONFIGURE OUTPUT ${package}/libtorch.txt CONTENT "${LibTorch_VERSION}\n")
  foreach(model ${bundled_models} README.md)
    configure_file(../assets/${model} ${package}/assets/${model} COPYONLY)
  endforeach()
endif()

foreach(module ${modules})
  roost_settings(${module})
  # Each has its own copy of the libraries, which must stay out of the other's way, and of LibTorch's.
  target_link_options(${module} PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
  set_target_properties(${module} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package} BUILD_WITH_INSTALL_RPATH ON)
endforeach()
add_custom_target(python-package DEPENDS ${modules})

if(SKBUILD)
  install(TARGETS ${modules} DESTINATION roost)
  install(DIRECTORY ${package} DESTINATION . FILES_MATCHING PATTERN *.txt PATTERN *.safetensors PATTERN *.md)
else()
  file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/roost CONFIGURE_DEPENDS roost/*.py roost/*.pyi roost/py.typed)
  foreach(source ${sources})
    configure_file(roost/${source} ${package}/${source} COPYONLY)
  endforeach()
endif()
