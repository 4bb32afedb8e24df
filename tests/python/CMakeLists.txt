if(NOT FAIRK_PYTHON)
  add_test(NAME python_tests COMMAND ${CMAKE_COMMAND} -E echo "skipped: it needs -DFAIRK_PYTHON=ON")
  set_tests_properties(python_tests PROPERTIES SKIP_REGULAR_EXPRESSION skipped)
  return()
endif()

set(python ${Python_EXECUTABLE})
if(FAIRK_SANITIZE)
  # The interpreter never frees some of its memory, and its own allocator would hide overruns.
  set(python ${CMAKE_COMMAND} -E env ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1
    PYTHONMALLOC=malloc $<TARGET_FILE:sanitized_python>)
endif()
add_test(NAME python_tests
  COMMAND ${python} -B -m pytest -q -rs -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(python_tests PROPERTIES
  ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;FAIRK_PROGRAM=$<TARGET_FILE:fairk>")
if(FAIRK_SANITIZE) # The wheel is a build of its own, with no sanitizer.
  return()
endif()
add_test(NAME wheel_test
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/wheel_test.sh ${PROJECT_SOURCE_DIR} ${Python_EXECUTABLE})
set_tests_properties(wheel_test PROPERTIES COST 1000) # The longest starts first.
