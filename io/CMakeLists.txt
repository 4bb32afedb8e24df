# Reading and writing files, for the command and the tests. It is not installed.
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(Iconv REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(fairk_io STATIC ${sources})
add_library(fairk::io ALIAS fairk_io)
target_include_directories(fairk_io PUBLIC include)
target_include_directories(fairk_io SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR})
target_link_libraries(fairk_io
  PUBLIC fairk::proofs fairk::fast fmt::fmt
  PRIVATE nlohmann_json::nlohmann_json Iconv::Iconv)
