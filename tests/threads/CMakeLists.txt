fairk_add_tests(threads_tests SOURCES host_test.cpp pool_test.cpp threads_test.cpp watch_test.cpp
  LIBRARIES fairk::fast fairk::proofs)
target_include_directories(threads_tests PRIVATE ${PROJECT_SOURCE_DIR}/fast/src)

# Not a test: `./run sanitize thread` runs it, and requires a report.
add_executable(planted_race planted_race.cpp)
target_link_libraries(planted_race PRIVATE fairk::fast)
target_include_directories(planted_race PRIVATE ${PROJECT_SOURCE_DIR}/fast/src)
