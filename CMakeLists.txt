cmake_minimum_required(VERSION 3.21)
project(fairk VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "Individually fair k-clustering")

option(FAIRK_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(FAIRK_WERROR "Treat warnings as errors" OFF)
set(FAIRK_SANITIZE "" CACHE STRING "With clang: address (which includes undefined) or thread")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${FAIRK_WERROR}>:-Werror>)

if(FAIRK_SANITIZE)
  if(FAIRK_SANITIZE STREQUAL address)
    # The coverage counters let the fuzz targets share these objects with the tests.
    set(sanitizers address,undefined,float-cast-overflow,fuzzer-no-link)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
  elseif(FAIRK_SANITIZE STREQUAL thread)
    set(sanitizers thread)
  else()
    message(FATAL_ERROR "FAIRK_SANITIZE is ${FAIRK_SANITIZE}; it must be address or thread")
  endif()
  # Instrumented loops cannot be vectorised, which clang would report.
  add_compile_options(-O1 -gline-tables-only -fno-omit-frame-pointer -Wno-pass-failed
    -fsanitize=${sanitizers} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${sanitizers})
endif()

foreach(part proofs reference fast io fuzz cli)
  add_subdirectory(${part})
endforeach()
if(FAIRK_TESTS)
  enable_testing()
  add_subdirectory(fuzz/targets)
  add_subdirectory(tests)
endif()
