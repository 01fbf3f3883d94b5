find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)

add_library(tool_objects OBJECT)
add_folder(tool_objects ${CMAKE_CURRENT_SOURCE_DIR})
# CLI11 takes long to compile, and so only this file sees it.
set_source_files_properties(arguments.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(tool_objects PUBLIC yangsmith CLI11::CLI11 fmt::fmt-header-only)

# The program is linked twice. For one that it installs, CMake pads the build tree's RUNPATH with empty entries, and
# these have libraries loaded from the current folder.
foreach(program yangsmith_tool installed_tool)
    add_executable(${program})
    target_link_libraries(${program} PRIVATE tool_objects)
    set_target_properties(${program} PROPERTIES OUTPUT_NAME yangsmith)
endforeach()
set_target_properties(installed_tool PROPERTIES BUILD_WITH_INSTALL_RPATH ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
