find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

add_executable(yangsmith_tool)
add_folder(yangsmith_tool ${CMAKE_CURRENT_SOURCE_DIR})
set_target_properties(yangsmith_tool PROPERTIES OUTPUT_NAME yangsmith)
# The helpers for text and folders are no part of the library's interface, so the tool has its own copy of them.
target_sources(yangsmith_tool PRIVATE ${PROJECT_SOURCE_DIR}/lib/base/text.cpp ${PROJECT_SOURCE_DIR}/lib/base/folders.cpp)
target_include_directories(yangsmith_tool PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(yangsmith_tool PRIVATE yangsmith CLI11::CLI11 fmt::fmt Threads::Threads)
# Parsing options takes no time that is worth the minute that fully optimising CLI11 does.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O1)
