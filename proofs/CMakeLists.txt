find_package(Boost 1.74 REQUIRED)
find_path(GMP_INCLUDE_DIR gmp.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(fairk_proofs ${sources})
add_library(fairk::proofs ALIAS fairk_proofs)
target_compile_features(fairk_proofs PUBLIC cxx_std_20)
target_include_directories(fairk_proofs
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_include_directories(fairk_proofs SYSTEM PUBLIC $<BUILD_INTERFACE:${GMP_INCLUDE_DIR}>)
target_link_libraries(fairk_proofs PUBLIC Boost::headers ${GMP_LIBRARY})
