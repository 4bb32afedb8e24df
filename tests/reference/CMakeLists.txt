fairk_add_tests(reference_tests
  SOURCES fair_round_test.cpp sparse_test.cpp witness_test.cpp
  LIBRARIES fairk::io fairk::reference)
