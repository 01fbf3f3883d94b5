find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

add_library(tool_objects OBJECT)
add_folder(tool_objects ${CMAKE_CURRENT_SOURCE_DIR})
# The helpers for text and folders are no part of the library's interface, so the tool has its own copy of them.
target_sources(tool_objects PRIVATE ${PROJECT_SOURCE_DIR}/lib/util/text.cpp ${PROJECT_SOURCE_DIR}/lib/io/folders.cpp)
target_include_directories(tool_objects PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(tool_objects PUBLIC yangsmith fmt::fmt-header-only Threads::Threads)

# The program is linked twice. For one that it installs, CMake pads the build tree's RUNPATH with empty entries, and
# these have libraries loaded from the current folder.
foreach(program yangsmith_tool installed_tool)
    add_executable(${program})
    target_link_libraries(${program} PRIVATE tool_objects)
    set_target_properties(${program} PROPERTIES OUTPUT_NAME yangsmith)
endforeach()
set_target_properties(installed_tool PROPERTIES BUILD_WITH_INSTALL_RPATH ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
