fairk_add_tests(proved_tests SOURCES proved_test.cpp
  LIBRARIES fairk::fuzz nlohmann_json::nlohmann_json)
# These start fairk-proved as `stress` starts a program. `./run prove` builds it.
target_include_directories(proved_tests PRIVATE ${PROJECT_SOURCE_DIR}/fuzz/src)
target_compile_definitions(proved_tests PRIVATE FAIRK_PROVED="${PROJECT_BINARY_DIR}/fairk-proved")
