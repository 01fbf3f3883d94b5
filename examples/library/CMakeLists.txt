cmake_minimum_required(VERSION 3.21)
project(to_xml LANGUAGES CXX)

find_package(yangsmith 0.1 REQUIRED)
add_executable(to_xml main.cpp)
target_link_libraries(to_xml PRIVATE yangsmith::yangsmith)
add_executable(uplinks uplinks.cpp)
target_link_libraries(uplinks PRIVATE yangsmith::yangsmith)
