# The reference supplies the good trace that the tests of the checks corrupt.
fairk_add_tests(proofs_tests
  SOURCES bounds_test.cpp checks_test.cpp instance_test.cpp metric_test.cpp rational_test.cpp
    variants_test.cpp
  LIBRARIES fairk::proofs fairk::reference)
