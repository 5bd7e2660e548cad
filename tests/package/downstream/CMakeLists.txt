# A project that uses the exporter's installed library, in which its main() lies.
cmake_minimum_required(VERSION 3.21)
project(downstream LANGUAGES CXX)

find_package(exporter CONFIG REQUIRED)

file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_executable(consumer ${PROJECT_BINARY_DIR}/empty.cpp)
target_link_libraries(consumer PRIVATE exporter)
