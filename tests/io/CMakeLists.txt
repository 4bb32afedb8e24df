file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fairk_add_tests(io_tests SOURCES ${sources} LIBRARIES fairk::io)
