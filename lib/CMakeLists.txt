find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBYANG REQUIRED IMPORTED_TARGET GLOBAL libyang>=2.1.30)
pkg_check_modules(OTHERS REQUIRED IMPORTED_TARGET GLOBAL libpcre2-8 expat minizip zlib)
# Only for its header: the library is loaded when something is fetched.
pkg_check_modules(CURL REQUIRED libcurl)
# Each library that is loaded adds to the time of a small job, so xxHash and fmt are compiled in from their headers.
pkg_check_modules(XXHASH REQUIRED libxxhash)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(simdjson REQUIRED)

include(${PROJECT_SOURCE_DIR}/cmake/embed_modules.cmake)
embed_modules(${PROJECT_SOURCE_DIR}/yang ${CMAKE_CURRENT_BINARY_DIR}/builtin_modules.cpp)

# The unit tests link these objects, to reach what the shared library hides.
add_library(yangsmith_objects OBJECT ${CMAKE_CURRENT_BINARY_DIR}/builtin_modules.cpp)
foreach(folder util io syntax schema compile data xpath check sid codec edit instance modules package document entitlement jobs)
    add_folder(yangsmith_objects ${folder})
endforeach()
target_include_directories(yangsmith_objects PUBLIC include . PRIVATE ${CURL_INCLUDE_DIRS} ${XXHASH_INCLUDE_DIRS})
target_compile_definitions(yangsmith_objects PUBLIC PCRE2_CODE_UNIT_WIDTH=8 XXH_INLINE_ALL
    YANGSMITH_VERSION="${PROJECT_VERSION}" YANGSMITH_LIBYANG_VERSION="${LIBYANG_VERSION}")
target_link_libraries(yangsmith_objects PUBLIC PkgConfig::LIBYANG PkgConfig::OTHERS fmt::fmt-header-only nlohmann_json::nlohmann_json
    simdjson::simdjson Threads::Threads ${CMAKE_DL_LIBS})
if(NOT CMAKE_UNITY_BUILD)
    target_precompile_headers(yangsmith_objects PRIVATE
        <algorithm> <deque> <filesystem> <functional> <map> <memory> <mutex> <optional> <set> <span> <string>
        <unordered_map> <vector> <fmt/format.h>)
endif()

add_library(yangsmith SHARED)
target_link_libraries(yangsmith PRIVATE yangsmith_objects)
target_include_directories(yangsmith PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(yangsmith PUBLIC cxx_std_20)
target_link_options(yangsmith PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
# To be raised whenever programs must be compiled again, as after a new member in a public struct.
set(binary_version 1)
set_target_properties(yangsmith PROPERTIES VERSION ${binary_version}.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH} SOVERSION ${binary_version})
