file(GLOB sources CONFIGURE_DEPENDS *.cpp)
fairk_add_tests(cli_tests SOURCES ${sources} LIBRARIES fairk_commands)
target_compile_definitions(cli_tests PRIVATE FAIRK_PROGRAM="$<TARGET_FILE:fairk>")
add_dependencies(cli_tests fairk)
