# Looks for what the libraries beside fairk::fast need, for the build and for the installed
# package alike. It never fails: a user of fairk::fast needs none of this.

if(POLICY CMP0167) # From CMake 3.30, Boost is found by its own configuration file.
  cmake_policy(SET CMP0167 NEW)
endif()

function(fairk_import name library include_dir)
  if(NOT TARGET ${name})
    add_library(${name} UNKNOWN IMPORTED ${ARGN})
    set_target_properties(${name} PROPERTIES
      IMPORTED_LOCATION "${library}" INTERFACE_INCLUDE_DIRECTORIES "${include_dir}")
  endif()
endfunction()

# A function, so that Boost_LIBRARIES and its kin stay as our caller set them.
function(fairk_find_exact_dependencies)
  find_package(Boost 1.74 QUIET)
  find_path(FAIRK_GMP_INCLUDE_DIR gmp.h)
  find_library(FAIRK_GMP_LIBRARY gmp)
  find_path(FAIRK_GLPK_INCLUDE_DIR glpk.h)
  find_library(FAIRK_GLPK_LIBRARY glpk)
  find_package(fmt 9 QUIET)

  foreach(part proofs reference io app fuzz)
    set(fairk_${part}_FOUND FALSE PARENT_SCOPE)
  endforeach()
  if(Boost_FOUND AND FAIRK_GMP_INCLUDE_DIR AND FAIRK_GMP_LIBRARY)
    fairk_import(fairk::gmp "${FAIRK_GMP_LIBRARY}" "${FAIRK_GMP_INCLUDE_DIR}")
    set(fairk_proofs_FOUND TRUE PARENT_SCOPE)
    set(fairk_io_FOUND ${fmt_FOUND} PARENT_SCOPE)
    if(FAIRK_GLPK_INCLUDE_DIR AND FAIRK_GLPK_LIBRARY)
      fairk_import(fairk::glpk "${FAIRK_GLPK_LIBRARY}" "${FAIRK_GLPK_INCLUDE_DIR}")
      set(fairk_reference_FOUND TRUE PARENT_SCOPE)
      set(fairk_app_FOUND ${fmt_FOUND} PARENT_SCOPE)
      set(fairk_fuzz_FOUND ${fmt_FOUND} PARENT_SCOPE)
    endif()
  endif()
endfunction()

fairk_find_exact_dependencies()
set(fairk_exact_needs
  "fairk::proofs needs Boost 1.74 and GMP, fairk::reference needs GLPK too, and fairk::io and fairk::app need fmt 9. On Debian: libboost-dev libgmp-dev libglpk-dev libfmt-dev. fairk::testing needs all of those, and libgmock-dev and librapidcheck-dev.")
