# A user's project that finds an installed latewood. It is also Conan's test package.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

find_package(latewood 0.1 CONFIG REQUIRED)

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE latewood::latewood)

add_executable(compiled_consumer EXCLUDE_FROM_ALL consumer.cpp)
target_link_libraries(compiled_consumer PRIVATE latewood::compiled)
