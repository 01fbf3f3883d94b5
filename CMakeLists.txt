cmake_minimum_required(VERSION 3.21)
project(yangsmith VERSION 0.2.0 DESCRIPTION "Validates and converts YANG data" LANGUAGES CXX)

option(YANGSMITH_TESTS "Build the tests" OFF)
option(YANGSMITH_FUZZERS "Build the fuzzer, which takes Clang" OFF)
option(YANGSMITH_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion $<$<BOOL:${YANGSMITH_WERROR}>:-Werror>)
# With optimisation, GCC 12 raises these wrongly inside std::string and std::optional (GCC bugs 105329 and 80635).
add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-array-bounds;-Wno-maybe-uninitialized>")

# GCC 12 packs pairs of stores into vectors that are loaded at once, which stalls the readers.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)

# Each folder is compiled as one unit, unless -DCMAKE_UNITY_BUILD=OFF. That halves the time of a full build, and lets
# the compiler inline across a folder's files. Names in unnamed namespaces must differ within a folder.
option(CMAKE_UNITY_BUILD "Compile each folder as one unit" ON)
function(add_folder target folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    get_filename_component(group ${folder} NAME)
    target_sources(${target} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

add_subdirectory(lib)
add_subdirectory(tools/yangsmith)
if(YANGSMITH_FUZZERS)
    add_subdirectory(tests/fuzz)
endif()
include(cmake/install.cmake)
if(YANGSMITH_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
