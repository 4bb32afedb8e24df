cmake_minimum_required(VERSION 3.21)
project(fairk VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "Individually fair k-clustering")

option(FAIRK_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(FAIRK_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${FAIRK_WERROR}>:-Werror>)

foreach(part proofs reference fast io fuzz cli tests)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${part}/CMakeLists.txt)
    if(part STREQUAL tests)
      enable_testing()
    endif()
    add_subdirectory(${part})
  endif()
endforeach()
