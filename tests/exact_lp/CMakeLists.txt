fairk_add_tests(exact_lp_tests
  SOURCES instances.cpp lp_test.cpp optimum_test.cpp repair_test.cpp simplex_test.cpp
  LIBRARIES fairk::reference ${GLPK_LIBRARY})
target_include_directories(exact_lp_tests SYSTEM PRIVATE ${GLPK_INCLUDE_DIR})
