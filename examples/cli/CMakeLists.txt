if(CMAKE_OSX_DEPLOYMENT_TARGET AND CMAKE_OSX_DEPLOYMENT_TARGET VERSION_LESS least_macos)
  message(FATAL_ERROR "The tool needs a deployment target of macOS ${least_macos} or later")
endif()

find_package(CLI11 2.1 REQUIRED CONFIG)
find_package(nlohmann_json 3.10 REQUIRED CONFIG)

add_library(latewood_tool_needs INTERFACE)
target_include_directories(latewood_tool_needs INTERFACE .)
target_link_libraries(latewood_tool_needs INTERFACE
  latewood_development nlohmann_json::nlohmann_json CLI11::CLI11)

# For legacy code pages. It is part of the C library on Linux, and Windows has its own converter.
if(NOT WIN32)
  find_package(Iconv REQUIRED)
  target_link_libraries(latewood_tool_needs INTERFACE Iconv::Iconv)
endif()

option(LATEWOOD_READ_WORKBOOKS "Let the tool read .xlsx files, for which it needs libzip and Expat" ON)
if(LATEWOOD_READ_WORKBOOKS)
  find_package(EXPAT 2.4 REQUIRED)
  # Debian's CMake package of libzip fails unless three unrelated programs are installed too.
  find_package(PkgConfig QUIET)
  if(PkgConfig_FOUND AND NOT CMAKE_TOOLCHAIN_FILE)
    pkg_check_modules(system_zip QUIET IMPORTED_TARGET GLOBAL libzip)
  endif()
  if(system_zip_FOUND)
    add_library(libzip::zip ALIAS PkgConfig::system_zip)
  else()
    find_package(libzip REQUIRED CONFIG)
  endif()
  target_link_libraries(latewood_tool_needs INTERFACE libzip::zip EXPAT::EXPAT)
else()
  target_compile_definitions(latewood_tool_needs INTERFACE LATEWOOD_NO_WORKBOOKS)
endif()

# Everything but main(), so that the tests can run the tool in their own process.
add_library(latewood_tool INTERFACE)
target_link_libraries(latewood_tool INTERFACE latewood_tool_needs)

# Each unit joins the files of its folders, so that a library's headers are compiled once for it.
# The linker keeps the first copy of an inline function, so the best optimised unit comes first.
function(add_tool_unit name level)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${patterns})
  list(REMOVE_ITEM sources app/main.cpp)
  add_library(latewood_tool_${name} OBJECT ${sources})
  target_link_libraries(latewood_tool_${name} PRIVATE latewood_tool_needs)
  set_target_properties(latewood_tool_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  latewood_build_quickly(latewood_tool_${name} ${level})
  target_sources(latewood_tool INTERFACE $<TARGET_OBJECTS:latewood_tool_${name}>)
endfunction()
add_tool_unit(read -O1 read)
add_tool_unit(commands -O0 commands)
add_tool_unit(front -O0 app render)
# It includes windows.h there, whose macros must reach no other file.
if(WIN32)
  set_source_files_properties(read/encoding/code_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()

add_executable(latewood_cli app/main.cpp)
target_link_libraries(latewood_cli PRIVATE latewood_tool)
set_target_properties(latewood_cli PROPERTIES
  OUTPUT_NAME latewood RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
