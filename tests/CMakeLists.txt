find_package(doctest 2.4 REQUIRED CONFIG)
include(${doctest_DIR}/doctest.cmake)

set(LATEWOOD_MEASUREMENTS_DIR ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH
    "Real measurements, which the project may not hold. Their tests are skipped without them.")
set(LATEWOOD_TEST_FILES ".*" CACHE STRING "A regular expression for the test files to build")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER sources EXCLUDE REGEX "^(support|package|compile|mpi|cli/fuzz)/")
list(FILTER sources INCLUDE REGEX "${LATEWOOD_TEST_FILES}")
if(NOT TARGET latewood_tool)
  list(FILTER sources EXCLUDE REGEX "^cli/")
endif()

add_executable(latewood_tests support/main.cpp ${sources})
target_include_directories(latewood_tests PRIVATE .)
target_link_libraries(latewood_tests PRIVATE
  latewood_development doctest::doctest $<TARGET_NAME_IF_EXISTS:latewood_tool>)
target_compile_definitions(latewood_tests PRIVATE
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  LATEWOOD_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  LATEWOOD_PUBLISHED_DIR="${CMAKE_CURRENT_SOURCE_DIR}/data"
  LATEWOOD_MEASUREMENTS_DIR="${LATEWOOD_MEASUREMENTS_DIR}")
target_precompile_headers(latewood_tests PRIVATE support/precompiled.hpp)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
doctest_discover_tests(latewood_tests PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:")
