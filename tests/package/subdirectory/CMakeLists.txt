# A user's project with a copy of latewood in its own tree.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

add_subdirectory(latewood)

add_executable(consumer ../consumer.cpp)
target_link_libraries(consumer PRIVATE latewood::latewood)

add_executable(compiled_consumer EXCLUDE_FROM_ALL ../consumer.cpp)
target_link_libraries(compiled_consumer PRIVATE latewood::compiled)
