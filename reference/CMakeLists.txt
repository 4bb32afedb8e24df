find_path(GLPK_INCLUDE_DIR glpk.h REQUIRED)
find_library(GLPK_LIBRARY glpk REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(fairk_reference ${sources})
add_library(fairk::reference ALIAS fairk_reference)
target_include_directories(fairk_reference
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_include_directories(fairk_reference SYSTEM PRIVATE ${GLPK_INCLUDE_DIR})
target_link_libraries(fairk_reference PUBLIC fairk::proofs PRIVATE ${GLPK_LIBRARY})
