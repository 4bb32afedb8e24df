# The sets of vector instructions that fairk is built for. Each has fixed flags, unlike
# -march=native, so the command and a wheel give the same answers on one processor.
option(FAIRK_NATIVE "Use this processor's vector instructions; OFF gives a portable build"
  ${PROJECT_IS_TOP_LEVEL})

set(fairk_features_avx2 avx2 fma bmi bmi2)
set(fairk_features_avx512 ${fairk_features_avx2} avx512f avx512vl avx512bw avx512dq)
set(fairk_wider_levels "") # The widest first.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64|AMD64)$")
  set(fairk_wider_levels avx512 avx2)
endif()

# For each level: its flags, and a C++ condition that says whether the processor has it.
set(fairk_flags_baseline "")
set(fairk_condition_baseline true)
foreach(level ${fairk_wider_levels})
  list(TRANSFORM fairk_features_${level} PREPEND -m OUTPUT_VARIABLE fairk_flags_${level})
  list(TRANSFORM fairk_features_${level} REPLACE ".+" "__builtin_cpu_supports(\"\\0\")"
    OUTPUT_VARIABLE fairk_condition_${level})
  list(JOIN fairk_condition_${level} " && " fairk_condition_${level})
endforeach()
# GCC 12 warns falsely inside its own AVX-512 headers.
list(APPEND fairk_flags_avx512 $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>
  $<$<CXX_COMPILER_ID:GNU>:-Wno-uninitialized>)

# The level of the libraries themselves.
set(fairk_level baseline)
if(FAIRK_NATIVE AND NOT CMAKE_CROSSCOMPILING)
  include(CheckCXXSourceRuns)
  foreach(level ${fairk_wider_levels})
    check_cxx_source_runs("int main() { return !(${fairk_condition_${level}}); }" FAIRK_HAS_${level})
    if(FAIRK_HAS_${level})
      set(fairk_level ${level})
      break()
    endif()
  endforeach()
endif()

# A portable build of the Python package has a module for each of these too.
set(fairk_other_levels "")
if(FAIRK_PYTHON AND NOT FAIRK_NATIVE)
  set(fairk_other_levels ${fairk_wider_levels})
endif()

# fairk_other_levels(PART [SOURCE...]) compiles these sources of a library, or all of them, again as
# fairk_PART_LEVEL. Linked ahead of the library, those objects take the place of its own.
function(fairk_other_levels part)
  foreach(level ${fairk_other_levels})
    set(copy fairk_${part}_${level})
    add_library(${copy} OBJECT)
    foreach(property SOURCES COMPILE_DEFINITIONS COMPILE_OPTIONS INCLUDE_DIRECTORIES LINK_LIBRARIES
        POSITION_INDEPENDENT_CODE)
      get_property(value TARGET fairk_${part} PROPERTY ${property})
      set_property(TARGET ${copy} PROPERTY ${property} ${value})
    endforeach()
    if(ARGN)
      set_property(TARGET ${copy} PROPERTY SOURCES ${ARGN})
    endif()
    target_compile_options(${copy} PRIVATE ${fairk_flags_${level}})
  endforeach()
endfunction()
