add_subdirectory(cli)

# Each file here and in papers/ is a program, and a test that it runs.
file(GLOB programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp papers/*.cpp)
foreach(source IN LISTS programs)
  cmake_path(GET source STEM name)
  if(source MATCHES "^papers/")
    set(target paper_${name})
    set(arguments --quick)
  else()
    set(target example_${name})
    set(arguments)
  endif()
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE latewood_development)
  target_compile_definitions(${target} PRIVATE
    LATEWOOD_PUBLISHED_DIR="${PROJECT_SOURCE_DIR}/tests/data")
  add_test(NAME ${target} COMMAND ${target} ${arguments})
endforeach()
