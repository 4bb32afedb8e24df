file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fairk_add_tests(fast_tests SOURCES ${sources} LIBRARIES fairk::fast)
# Some tests force a path that only large inputs take.
target_include_directories(fast_tests PRIVATE ${PROJECT_SOURCE_DIR}/fast/src)
