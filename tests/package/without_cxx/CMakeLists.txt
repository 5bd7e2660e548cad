# A user's project that finds latewood before it enables C++, and may never enable it.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)

find_package(latewood CONFIG REQUIRED)

if(LATER)
  enable_language(CXX)
  add_executable(consumer ../consumer.cpp)
  target_link_libraries(consumer PRIVATE latewood::compiled)
endif()
