add_subdirectory(cli)

# Each file here is a program that the docs quote, and a test that it runs.
file(GLOB programs CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS programs)
  cmake_path(GET source STEM name)
  add_executable(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE latewood_development)
  latewood_build_quickly(example_${name} -Og)
  add_test(NAME example_${name} COMMAND example_${name})
endforeach()

add_executable(example_quick_start_header_only quick_start.cpp)
target_link_libraries(example_quick_start_header_only PRIVATE latewood_header_only)
latewood_build_quickly(example_quick_start_header_only -O0)
foreach(mode "" _header_only)
  add_test(NAME "quick_start${mode} gives the README's figures" COMMAND example_quick_start${mode})
  set_tests_properties("quick_start${mode} gives the README's figures" PROPERTIES
    PASS_REGULAR_EXPRESSION "one joist: 0[.]000376.*load: 0[.]00204")
endforeach()

# What `./dev docs` runs: the programs whose output the manual shows, and that of its pictures.
add_executable(manual_pictures EXCLUDE_FROM_ALL pictures/pictures.cpp)
target_link_libraries(manual_pictures PRIVATE latewood_tool)
latewood_build_quickly(manual_pictures -O0)
add_custom_target(manual_programs)
add_dependencies(manual_programs latewood_cli manual_pictures example_quick_start example_tutorial)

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
