find_package(doctest REQUIRED)
find_package(LibXml2 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_executable(yangsmith_unit_tests)
add_folder(yangsmith_unit_tests ${CMAKE_CURRENT_SOURCE_DIR}/unit)
# Each subfolder is compiled as a unit of its own.
file(GLOB subfolders CONFIGURE_DEPENDS unit/*)
foreach(folder IN LISTS subfolders)
    if(IS_DIRECTORY ${folder})
        add_folder(yangsmith_unit_tests ${folder})
    endif()
endforeach()
set_source_files_properties(unit/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(yangsmith_unit_tests PRIVATE unit)
target_link_libraries(yangsmith_unit_tests PRIVATE yangsmith_objects doctest::doctest LibXml2::LibXml2 nlohmann_json::nlohmann_json)
target_compile_definitions(yangsmith_unit_tests PRIVATE YANGSMITH_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
# The time goes into the library, which is optimised.
target_compile_options(yangsmith_unit_tests PRIVATE -O0)
# A case's name says where it runs: `./dev threads` takes unit/threads, and cli/test_extra_tools those about locales.
set(threaded "*thread*,*worker*,*parallel*")
add_test(NAME unit COMMAND yangsmith_unit_tests --test-case-exclude=*locale*,${threaded})
add_test(NAME unit/threads COMMAND yangsmith_unit_tests --test-case=${threaded} --test-case-exclude=*locale*)
set_tests_properties(unit unit/threads PROPERTIES ENVIRONMENT YANGSMITH_CACHE=off)

# Compiled here too, so that the compiler and the linters see them.
add_library(yangsmith_other_programs OBJECT fuzz/main.cpp ${PROJECT_SOURCE_DIR}/examples/library/main.cpp
    ${PROJECT_SOURCE_DIR}/examples/library/uplinks.cpp)
set_target_properties(yangsmith_other_programs PROPERTIES UNITY_BUILD OFF)
target_link_libraries(yangsmith_other_programs PRIVATE yangsmith)

# Whole-program tests: one for each file.
file(GLOB suites CONFIGURE_DEPENDS cli/test_*.py)
foreach(suite IN LISTS suites)
    get_filename_component(name ${suite} NAME_WE)
    add_test(NAME cli/${name} COMMAND Python3::Interpreter -B -m unittest ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
    set_tests_properties(cli/${name} PROPERTIES ENVIRONMENT YANGSMITH=$<TARGET_FILE:yangsmith_tool>)
    if(name MATCHES "^test_(corpus|extra)_")
        set_tests_properties(cli/${name} PROPERTIES SKIP_REGULAR_EXPRESSION "OK \\(skipped=")
    endif()
endforeach()
get_property(all_tests DIRECTORY PROPERTY TESTS)
set_tests_properties(${all_tests} PROPERTIES TIMEOUT 600)
# The longest start first.
set_tests_properties(unit cli/test_sid cli/test_corpus_sid PROPERTIES COST 100)
set_tests_properties(cli/test_long_lists PROPERTIES COST 200)
