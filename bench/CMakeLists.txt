find_package(benchmark REQUIRED CONFIG)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(latewood_bench ${sources})
target_link_libraries(latewood_bench PRIVATE latewood_header_only benchmark::benchmark_main)
target_compile_definitions(latewood_bench PRIVATE
  LATEWOOD_DEMO_FILE="${PROJECT_SOURCE_DIR}/examples/cli/demo/simulated-mill-run.csv"
  LATEWOOD_PUBLISHED_DIR="${PROJECT_SOURCE_DIR}/tests/data")
