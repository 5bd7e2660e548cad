cmake_minimum_required(VERSION 3.21)

file(STRINGS include/latewood/core/config.hpp version_lines
     REGEX "^#define LATEWOOD_VERSION_(MAJOR|MINOR|PATCH) ")
string(REGEX MATCHALL "[0-9]+" version_parts "${version_lines}")
list(JOIN version_parts . version)

project(latewood VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Strength and reliability of lumber")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/latewood/core/config.hpp)

set(least_boost 1.74)
set(least_eigen 3.4)
set(least_macos 13.3) # Apple's C++ library has std::to_chars for double from this version on.

# A project that embeds this one may have its own Boost and Eigen already.
if(NOT TARGET Boost::math AND NOT TARGET Boost::headers)
  find_package(Boost ${least_boost} REQUIRED CONFIG)
endif()
if(NOT TARGET Eigen3::Eigen)
  # No request suits both: Eigen 3.4 refuses a range that reaches 5, and Eigen 5 refuses 3.4.
  find_package(Eigen3 REQUIRED CONFIG)
endif()
if(Eigen3_VERSION AND Eigen3_VERSION VERSION_LESS least_eigen)
  message(FATAL_ERROR "latewood needs Eigen ${least_eigen} or later, not ${Eigen3_VERSION}")
endif()
find_package(Threads REQUIRED)

add_library(latewood INTERFACE)
add_library(latewood::latewood ALIAS latewood)
target_include_directories(latewood INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(latewood INTERFACE cxx_std_20)
target_link_libraries(latewood INTERFACE Eigen3::Eigen Threads::Threads)
# Where Boost is part of the build, Boost::headers is empty. An installed latewood chooses anew.
foreach(boost Boost::math Boost::headers)
  if(TARGET ${boost})
    target_link_libraries(latewood INTERFACE $<BUILD_INTERFACE:${boost}>)
  endif()
endforeach()
# The headers are in UTF-8, which MSVC would read in the user's code page.
target_compile_options(latewood INTERFACE $<$<COMPILE_LANG_AND_ID:CXX,MSVC>:/utf-8>)

include(cmake/latewood-compiled.cmake)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  option(LATEWOOD_BUILD_EXAMPLES "Build the examples and the tool" ON)
  option(LATEWOOD_BUILD_BENCHMARKS "Build the benchmarks" OFF)
  set_target_properties(latewood_compiled PROPERTIES CXX_EXTENSIONS OFF)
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

option(LATEWOOD_INSTALL "Give latewood its install rules" ${PROJECT_IS_TOP_LEVEL})
if(LATEWOOD_INSTALL)
  include(cmake/install.cmake)
endif()
