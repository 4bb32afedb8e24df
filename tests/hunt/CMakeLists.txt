file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fairk_add_tests(hunt_tests SOURCES ${sources} LIBRARIES fairk::fuzz)
