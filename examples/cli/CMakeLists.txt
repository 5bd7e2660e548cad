find_package(CLI11 2.1 REQUIRED CONFIG)
find_package(nlohmann_json 3.10 REQUIRED CONFIG)

# Everything but main(), so that the tests can run the tool in their own process.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(latewood_tool STATIC ${sources})
target_include_directories(latewood_tool PUBLIC .)
target_link_libraries(latewood_tool
  PUBLIC latewood_development nlohmann_json::nlohmann_json
  PRIVATE CLI11::CLI11)

add_executable(latewood_cli main.cpp)
target_link_libraries(latewood_cli PRIVATE latewood_tool)
set_target_properties(latewood_cli PROPERTIES
  OUTPUT_NAME latewood RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
