file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(fairk_reference STATIC ${sources})
add_library(fairk::reference ALIAS fairk_reference)
target_include_directories(fairk_reference
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(fairk_reference PUBLIC fairk::proofs PRIVATE fairk::glpk)
