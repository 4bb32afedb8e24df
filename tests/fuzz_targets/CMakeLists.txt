if(TARGET fairk_fuzz_targets)
  fairk_add_tests(fuzz_targets_tests SOURCES corpus_test.cpp LIBRARIES fairk_fuzz_targets)
endif()
