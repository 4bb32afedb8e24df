find_package(rapidcheck REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fairk_add_tests(properties_tests SOURCES ${sources} LIBRARIES fairk::fuzz rapidcheck)
