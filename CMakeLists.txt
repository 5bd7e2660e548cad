cmake_minimum_required(VERSION 3.21)

file(STRINGS include/latewood/core/config.hpp version_lines
     REGEX "^#define LATEWOOD_VERSION_(MAJOR|MINOR|PATCH) ")
string(REGEX MATCHALL "[0-9]+" version_parts "${version_lines}")
list(JOIN version_parts . version)

project(latewood VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Strength and reliability of lumber")

find_package(Boost 1.74 REQUIRED CONFIG)
find_package(Eigen3 REQUIRED CONFIG)
find_package(Threads REQUIRED)

add_library(latewood INTERFACE)
add_library(latewood::latewood ALIAS latewood)
target_include_directories(latewood INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(latewood INTERFACE cxx_std_20)
target_link_libraries(latewood INTERFACE Boost::headers Eigen3::Eigen Threads::Threads)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  option(LATEWOOD_BUILD_EXAMPLES "Build the examples and the tool" ON)
  option(LATEWOOD_BUILD_BENCHMARKS "Build the benchmarks" OFF)
  include(cmake/development.cmake)
  if(BUILD_TESTING)
    enable_testing()
  endif()
  if(LATEWOOD_BUILD_EXAMPLES)
    add_subdirectory(examples)
  endif()
  if(BUILD_TESTING)
    add_subdirectory(tests)
  endif()
  if(LATEWOOD_BUILD_BENCHMARKS)
    add_subdirectory(bench)
  endif()
endif()
