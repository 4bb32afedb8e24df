# These targets only show the examples to the linter. The test builds them as a stranger would.
foreach(example cluster check_lemmas solve_file property_test)
  add_executable(${example} EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/docs/examples/${example}.cpp)
  target_link_libraries(${example} PRIVATE fairk::testing)
endforeach()

# Sanitized libraries link only into sanitized programs.
if(NOT FAIRK_SANITIZE)
  add_test(NAME package_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package_test.sh
    ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  add_test(NAME platform_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/platform_test.sh ${PROJECT_SOURCE_DIR})
  set_tests_properties(package_test platform_test PROPERTIES ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})
endif()
