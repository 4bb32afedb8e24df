# find_package(fairk) gives fairk::fast, and fairk::proofs and fairk::reference where their
# dependencies are found. Name one as a component to insist on it.
include(CMakeFindDependencyMacro)
find_dependency(OpenMP COMPONENTS CXX)
include("${CMAKE_CURRENT_LIST_DIR}/fairk-exact-dependencies.cmake")
set(fairk_fast_FOUND TRUE)

foreach(fairk_part fast proofs reference)
  if(fairk_${fairk_part}_FOUND AND EXISTS "${CMAKE_CURRENT_LIST_DIR}/fairk-${fairk_part}.cmake")
    include("${CMAKE_CURRENT_LIST_DIR}/fairk-${fairk_part}.cmake")
  else()
    set(fairk_${fairk_part}_FOUND FALSE)
  endif()
endforeach()

foreach(fairk_part IN LISTS fairk_FIND_COMPONENTS)
  if(fairk_FIND_REQUIRED_${fairk_part} AND NOT fairk_${fairk_part}_FOUND)
    set(fairk_FOUND FALSE)
    set(fairk_NOT_FOUND_MESSAGE "fairk::${fairk_part} is not available. ${fairk_exact_needs}")
  endif()
endforeach()
