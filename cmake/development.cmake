# Settings for the project's own programs. None of them reaches a user of the library.

option(LATEWOOD_USE_COMPILED "Build the tool, the examples and the tests in the compiled mode" ON)
option(LATEWOOD_QUICK_BUILD "Optimise least where the programs spend least of their time" OFF)
option(LATEWOOD_WARNINGS_AS_ERRORS "Fail on a compiler warning" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

add_library(latewood_header_only INTERFACE)
target_link_libraries(latewood_header_only INTERFACE latewood::latewood)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  target_compile_options(latewood_header_only INTERFACE
    -Wall -Wextra -Wpedantic -Wconversion -Wshadow
    $<$<BOOL:${LATEWOOD_WARNINGS_AS_ERRORS}>:-Werror>)
endif()
# A joined unit has more sections than an ordinary Windows object file can hold.
target_compile_options(latewood_header_only INTERFACE
  $<$<BOOL:${MSVC}>:/bigobj> $<$<AND:$<BOOL:${MINGW}>,$<CXX_COMPILER_ID:GNU>>:-Wa,-mbig-obj>)
target_compile_options(latewood_compiled PRIVATE
  $<TARGET_PROPERTY:latewood_header_only,INTERFACE_COMPILE_OPTIONS>)

add_library(latewood_development INTERFACE)
target_link_libraries(latewood_development INTERFACE
  latewood_header_only $<$<BOOL:${LATEWOOD_USE_COMPILED}>:latewood_compiled>)

# Most of the time of a run is spent in latewood_compiled, which keeps the build's own flags. The
# linker keeps the first copy of an inline function, so the best optimised objects must come first.
function(latewood_build_quickly target level)
  if(LATEWOOD_QUICK_BUILD AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT WIN32)
    target_compile_options(${target} PRIVATE ${level})
  endif()
endfunction()
if(LATEWOOD_QUICK_BUILD AND LATEWOOD_USE_COMPILED AND NOT WIN32)
  target_link_options(latewood_development INTERFACE $<TARGET_OBJECTS:latewood_compiled>)
  set_source_files_properties(${PROJECT_BINARY_DIR}/latewood_questions.cpp
    PROPERTIES COMPILE_OPTIONS -O1)
endif()
