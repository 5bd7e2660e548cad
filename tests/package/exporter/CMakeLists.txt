# A user's project that installs a static library which links latewood::compiled. Two sibling
# directories find latewood for themselves, unless the project embeds it.
cmake_minimum_required(VERSION 3.21)
project(exporter LANGUAGES CXX)

if(LATEWOOD_SOURCE)
  add_subdirectory(${LATEWOOD_SOURCE} latewood)
endif()
add_subdirectory(first)
add_subdirectory(second)
