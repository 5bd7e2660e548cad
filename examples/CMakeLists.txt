add_subdirectory(cli)

# Each file here is a program that the docs quote, and a test that it runs.
file(GLOB programs CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS programs)
  cmake_path(GET source STEM name)
  add_executable(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE latewood_development)
  add_test(NAME example_${name} COMMAND example_${name})
endforeach()

# The programs that rebuild published tables are built on request; `check_papers` runs each briefly.
add_custom_target(check_papers)
file(GLOB programs CONFIGURE_DEPENDS papers/*.cpp)
foreach(source IN LISTS programs)
  cmake_path(GET source STEM name)
  add_executable(paper_${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(paper_${name} PRIVATE latewood_development)
  target_compile_definitions(paper_${name} PRIVATE
    LATEWOOD_PUBLISHED_DIR="${PROJECT_SOURCE_DIR}/tests/data")
  add_custom_target(check_${name} COMMAND paper_${name} --quick > ${name}.txt)
  add_dependencies(check_papers check_${name})
endforeach()
