# Asked for 3.4, Eigen 5 would call itself incompatible.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "fairk needs Eigen 3.4 or later, and found ${Eigen3_VERSION}")
endif()
find_package(Threads REQUIRED)

fairk_library(fast -fno-math-errno -fno-trapping-math)
target_include_directories(fairk_fast PRIVATE src)
target_link_libraries(fairk_fast PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> Threads::Threads)

# Our copy of Eigen gets a namespace of its own: a caller's copy, built for another vector width,
# would otherwise replace its inline functions at link time.
target_compile_definitions(fairk_fast PRIVATE EIGEN_DONT_PARALLELIZE Eigen=FairkEigen)
# Only for `#pragma omp simd`: no OpenMP runtime is linked.
target_compile_options(fairk_fast PRIVATE -fopenmp-simd)
# A project that fetches fairk may name no build type, and still wants it fast.
set(optimised $<OR:$<CONFIG:Release>,$<CONFIG:>>)
target_compile_options(fairk_fast PRIVATE $<${optimised}:-O3>)
target_compile_definitions(fairk_fast PRIVATE $<${optimised}:NDEBUG>)

# No reported figure comes from these sums, so they may fuse their multiplications.
set_source_files_properties(src/lp/pair_table.cpp src/lp/lbfgs.cpp
  PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)

target_compile_options(fairk_fast PRIVATE ${fairk_flags_${fairk_level}})
fairk_other_levels(fast)
