# The fuzz targets are plain functions, so any compiler builds them and the tests replay their
# corpora. Only the program that drives them needs clang's libFuzzer.
add_library(fairk_fuzz_targets STATIC certificate.cpp choices.cpp differential.cpp readers.cpp
  sources.cpp)
target_link_libraries(fairk_fuzz_targets PUBLIC fairk::fuzz)

add_library(fairk_fuzzer_entry OBJECT libfuzzer_entry.cpp)
target_link_libraries(fairk_fuzzer_entry PUBLIC fairk_fuzz_targets)

if(FAIRK_SANITIZE MATCHES "address|coverage")
  add_executable(fairk_fuzzer)
  target_link_libraries(fairk_fuzzer PRIVATE fairk_fuzzer_entry)
  target_link_options(fairk_fuzzer PRIVATE -fsanitize=fuzzer)
  set_target_properties(fairk_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
