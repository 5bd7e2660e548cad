# Defines the target latewood::compiled, given latewood::latewood. The build tree, the installed
# package and the Conan package all read this file, so it runs in the user's own project.

if(CMAKE_VERSION VERSION_LESS 3.21)
  return()
endif()

function(latewood_add_compiled)
  # A project may find the package many times, and a directory without C++ cannot hold the library.
  if(TARGET latewood_compiled OR NOT CMAKE_CXX_COMPILER_LOADED)
    return()
  endif()

  # Two units build side by side, and a program that asks no whole question links only the first.
  set(source "${CMAKE_CURRENT_BINARY_DIR}/latewood_compiled.cpp")
  set(questions "${CMAKE_CURRENT_BINARY_DIR}/latewood_questions.cpp")
  file(CONFIGURE OUTPUT "${source}"
    CONTENT "#define LATEWOOD_DETAIL_QUESTIONS_APART\n#include <latewood/src.hpp>\n")
  file(CONFIGURE OUTPUT "${questions}"
    CONTENT "#include <latewood/analysis/detail/questions/all.ipp>\n")
  add_library(latewood_compiled STATIC EXCLUDE_FROM_ALL "${source}" "${questions}")
  target_link_libraries(latewood_compiled PUBLIC latewood::latewood)
  target_compile_definitions(latewood_compiled PUBLIC LATEWOOD_SEPARATE_COMPILATION)
  # Conan's latewood::latewood does not ask for a standard.
  target_compile_features(latewood_compiled PUBLIC cxx_std_20)
  set_target_properties(latewood_compiled PROPERTIES
    POSITION_INDEPENDENT_CODE ON AUTOMOC OFF AUTOUIC OFF CXX_SCAN_FOR_MODULES OFF)

  # The object has more sections than an ordinary Windows object file can hold. On ELF systems,
  # position-independent code would not inline a function that another library might replace.
  if(MSVC)
    target_compile_options(latewood_compiled PRIVATE /bigobj)
  elseif((MINGW OR CYGWIN) AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(latewood_compiled PRIVATE -Wa,-mbig-obj)
  elseif(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang|LLVM")
    target_compile_options(latewood_compiled PRIVATE -fno-semantic-interposition)
  endif()

  # With an alias, CMake would refuse to export a user's library that links this one. An imported
  # target is exported by its name, which find_package(latewood) defines again downstream.
  add_library(latewood::compiled INTERFACE IMPORTED GLOBAL)
  set_target_properties(latewood::compiled PROPERTIES
    INTERFACE_LINK_LIBRARIES latewood_compiled
    # Whether the headers count as the system's is left to latewood::latewood.
    IMPORTED_NO_SYSTEM ON SYSTEM OFF)
endfunction()

if(CMAKE_CXX_COMPILER_LOADED)
  latewood_add_compiled()
else()
  # The directory may yet enable C++.
  cmake_language(DEFER CALL latewood_add_compiled)
endif()
