find_package(doctest REQUIRED)

add_executable(yangsmith_fuzzer main.cpp ../unit/fuzz_targets.cpp ../unit/fuzz_licences.cpp ../unit/generator.cpp ../unit/support.cpp)
target_link_libraries(yangsmith_fuzzer PRIVATE yangsmith_objects doctest::doctest)
target_compile_definitions(yangsmith_fuzzer PRIVATE DOCTEST_CONFIG_DISABLE YANGSMITH_TEST_DATA="${PROJECT_SOURCE_DIR}/tests/data")
target_link_options(yangsmith_fuzzer PRIVATE -fsanitize=fuzzer)
