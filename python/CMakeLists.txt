# The package is put together in the build folder's python/, from where it can be imported.
# That of an active environment, or else Debian's own, which Debian's packages are for.
find_program(Python_EXECUTABLE python3 HINTS ENV VIRTUAL_ENV ENV CONDA_PREFIX /usr PATH_SUFFIXES bin)
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)
set(package ${CMAKE_CURRENT_BINARY_DIR}/fairk)
add_custom_target(fairk_python ALL)

file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/fairk fairk/*.py)
file(MAKE_DIRECTORY ${package})
foreach(file ${files})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/fairk/${file} ${package}/${file} SYMBOLIC)
endforeach()

function(fairk_add_module target name folder)
  Python_add_library(${target} MODULE WITH_SOABI ${ARGN})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${package}/${folder})
  target_link_options(${target} PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/src/exports.map)
  add_dependencies(fairk_python ${target})
  install(TARGETS ${target} DESTINATION fairk/${folder} COMPONENT python EXCLUDE_FROM_ALL)
endfunction()

# Nothing here is slow to run, but pybind11 is slow to optimise.
add_library(fairk_bindings OBJECT src/arrays.cpp src/bindings.cpp src/gil.cpp)
set_target_properties(fairk_bindings PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_compile_options(fairk_bindings PRIVATE -O0)
target_compile_definitions(fairk_bindings PRIVATE FAIRK_VERSION="${PROJECT_VERSION}")
target_link_libraries(fairk_bindings PUBLIC fairk::fuzz PRIVATE pybind11::headers Python::Module)

set(level_rows "")
foreach(level ${fairk_other_levels} ${fairk_level})
  fairk_add_module(fairk_core_${level} _core _${level})
  if(level IN_LIST fairk_other_levels)
    target_sources(fairk_core_${level} PRIVATE
      $<TARGET_OBJECTS:fairk_fast_${level}> $<TARGET_OBJECTS:fairk_proofs_${level}>)
  endif()
  target_link_libraries(fairk_core_${level} PRIVATE fairk_bindings)
  string(APPEND level_rows "{\"${level}\", ${fairk_condition_${level}}},")
endforeach()

# Only `./run sanitize address` builds and runs this.
find_package(Python 3.11 QUIET COMPONENTS Interpreter Development.Module Development.Embed)
if(TARGET Python::Python)
  add_executable(sanitized_python EXCLUDE_FROM_ALL src/sanitized_python.cpp)
  target_link_libraries(sanitized_python PRIVATE Python::Python)
  # The sanitizer looks for the C++ library's functions at start-up, before any module loads it.
  target_link_options(sanitized_python PRIVATE LINKER:--no-as-needed)
endif()

fairk_add_module(fairk_processor _processor "" src/processor.cpp)
file(CONFIGURE OUTPUT built_levels.inc CONTENT "${level_rows}\n")
target_include_directories(fairk_processor PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
