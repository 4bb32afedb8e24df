# Generated cases, the audit of one problem, shrinking and campaigns. It is not installed.
find_package(Threads REQUIRED)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(fairk_fuzz STATIC ${sources})
add_library(fairk::fuzz ALIAS fairk_fuzz)
target_include_directories(fairk_fuzz PUBLIC include PRIVATE src)
# The trials send small instances down the fast library's paths for large ones.
target_include_directories(fairk_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/fast/src)
target_link_libraries(fairk_fuzz PUBLIC fairk::reference fairk::io PRIVATE Threads::Threads)
