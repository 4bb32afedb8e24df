file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(fairk_proofs STATIC ${sources})
add_library(fairk::proofs ALIAS fairk_proofs)
target_compile_features(fairk_proofs PUBLIC cxx_std_20)
target_include_directories(fairk_proofs
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(fairk_proofs PUBLIC Boost::headers fairk::gmp)
