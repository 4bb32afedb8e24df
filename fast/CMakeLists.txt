option(FAIRK_NATIVE "Use this processor's vector instructions; OFF gives a portable build"
  ${PROJECT_IS_TOP_LEVEL})

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(OpenMP REQUIRED COMPONENTS CXX)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(fairk_fast STATIC ${sources})
add_library(fairk::fast ALIAS fairk_fast)
target_compile_features(fairk_fast PUBLIC cxx_std_20)
target_include_directories(fairk_fast
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
target_link_libraries(fairk_fast PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> OpenMP::OpenMP_CXX)

# Our copy of Eigen gets a namespace of its own: a caller's copy, built for another vector width,
# would otherwise replace its inline functions at link time.
target_compile_definitions(fairk_fast PRIVATE EIGEN_DONT_PARALLELIZE Eigen=FairkEigen)
# Without contraction a distance is the same double in every loop that computes it.
target_compile_options(fairk_fast PRIVATE
  -ffp-contract=off -fno-math-errno -fno-trapping-math)
# A project that fetches fairk may name no build type, and still wants it fast.
set(optimised $<OR:$<CONFIG:Release>,$<CONFIG:>>)
target_compile_options(fairk_fast PRIVATE $<${optimised}:-O3>)
target_compile_definitions(fairk_fast PRIVATE $<${optimised}:NDEBUG>)

# These sums only steer, so they may fuse their multiplications.
set_source_files_properties(src/lp/tile_sums.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)

include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=native FAIRK_HAS_MARCH_NATIVE)
if(FAIRK_NATIVE AND FAIRK_HAS_MARCH_NATIVE)
  # GCC 12 warns falsely inside its own AVX-512 headers.
  target_compile_options(fairk_fast PRIVATE
    -march=native $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-uninitialized>)
endif()

if(FAIRK_TESTS)
  add_executable(fairk_lp_bench EXCLUDE_FROM_ALL bench/lp_bench.cpp)
  target_link_libraries(fairk_lp_bench PRIVATE fairk::fast)
endif()
