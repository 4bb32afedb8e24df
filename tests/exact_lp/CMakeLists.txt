fairk_add_tests(exact_lp_tests
  SOURCES instances.cpp lp_test.cpp optimum_test.cpp repair_test.cpp simplex_test.cpp
  LIBRARIES fairk::reference fairk::glpk)
