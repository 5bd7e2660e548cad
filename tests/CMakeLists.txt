find_package(doctest 2.4 REQUIRED CONFIG)
include(${doctest_DIR}/doctest.cmake)

set(LATEWOOD_MEASUREMENTS_DIR ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH
    "Real measurements, which the project may not hold. Their tests are skipped without them.")
set(LATEWOOD_SPELLINGS_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
    "The originals of the files in tests/api/fixed. If they are there, the copies must equal them.")
set(LATEWOOD_TEST_FILES ".*" CACHE STRING "A regular expression for the test files to build")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER sources EXCLUDE REGEX "^(support|package|compile|embedding|release|api/fixed|cli/fuzz)/")
list(REMOVE_ITEM sources random/mpi.cpp)
list(FILTER sources INCLUDE REGEX "${LATEWOOD_TEST_FILES}")
if(NOT TARGET latewood_tool)
  list(FILTER sources EXCLUDE REGEX "^cli/")
endif()

# The tests of private parts read .ipp files, so they are built in the header-only mode.
set(header_only "(^|/)detail/|^core/|^inference/critical_values")
set(of_headers ${sources})
list(FILTER of_headers INCLUDE REGEX "${header_only}")
list(FILTER sources EXCLUDE REGEX "${header_only}")

add_library(latewood_test_main OBJECT support/main.cpp)
target_include_directories(latewood_test_main PUBLIC .)
target_link_libraries(latewood_test_main PUBLIC latewood_header_only doctest::doctest)
target_compile_definitions(latewood_test_main PUBLIC
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  LATEWOOD_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
  LATEWOOD_PUBLISHED_DIR="${CMAKE_CURRENT_SOURCE_DIR}/data"
  LATEWOOD_MEASUREMENTS_DIR="${LATEWOOD_MEASUREMENTS_DIR}")

add_executable(latewood_tests ${sources})
target_link_libraries(latewood_tests PRIVATE latewood_test_main latewood_development)
if(sources MATCHES "(^|;)cli/")
  target_link_libraries(latewood_tests PRIVATE latewood_tool)
endif()

latewood_build_quickly(latewood_tests -Og)
latewood_build_quickly(latewood_test_main -O0)

add_executable(latewood_header_tests ${of_headers})
target_link_libraries(latewood_header_tests PRIVATE latewood_test_main)
latewood_build_quickly(latewood_header_tests -Og)
set_target_properties(latewood_header_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
  # It calls doctest's use of __COUNTER__ an extension.
  target_compile_options(doctest::doctest INTERFACE -Wno-c2y-extensions)
endif()

# Folders that use the same templates share a unit, which more than halves the time to compile them.
# A folder's subfolders go with it, and a folder that is not named here is a unit of its own.
set(units
  "copula distribution population"
  "random reliability duration design"
  "sample estimation inference study"
  "analysis api")
set_target_properties(latewood_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  string(REGEX MATCH "^[^/]+" folder ${source})
  set(group ${folder})
  foreach(unit IN LISTS units)
    if(" ${unit} " MATCHES " ${folder} ")
      string(REPLACE " " "_" group ${unit})
    endif()
  endforeach()
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()

foreach(tests latewood_tests latewood_header_tests)
  doctest_discover_tests(${tests} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:")
endforeach()

if(NOT LATEWOOD_TEST_FILES STREQUAL ".*")
  return()
endif()

if(TARGET latewood_cli)
  # The system's Python, for which Debian installs jsonschema.
  find_program(LATEWOOD_PYTHON NAMES python3 python HINTS /usr/bin)
  find_program(LATEWOOD_CHROMIUM NAMES chromium chromium-browser google-chrome)
  execute_process(COMMAND ${LATEWOOD_PYTHON} -c "import jsonschema"
    RESULT_VARIABLE lacks_jsonschema ERROR_QUIET)
  set(tool $<TARGET_FILE:latewood_cli>)
  add_test(NAME "the JSON follows its schema"
    COMMAND ${LATEWOOD_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/cli/schema.py ${tool})
  add_test(NAME "the page is laid out well in Chromium"
    COMMAND ${LATEWOOD_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/cli/page.py ${tool} ${LATEWOOD_CHROMIUM})
  if(lacks_jsonschema)
    set_tests_properties("the JSON follows its schema" PROPERTIES DISABLED ON)
  endif()
  if(NOT LATEWOOD_CHROMIUM OR NOT LATEWOOD_PYTHON)
    set_tests_properties("the page is laid out well in Chromium" PROPERTIES DISABLED ON)
  endif()
endif()

foreach(file api.cpp api-next.cpp)
  if(EXISTS ${LATEWOOD_SPELLINGS_DIR}/${file})
    add_test(NAME "the copy of ${file} equals its original" COMMAND ${CMAKE_COMMAND} -E compare_files
      --ignore-eol ${LATEWOOD_SPELLINGS_DIR}/${file} ${CMAKE_CURRENT_SOURCE_DIR}/api/fixed/${file})
  endif()
endforeach()

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  set(includes "-I$<JOIN:$<TARGET_PROPERTY:latewood_header_tests,INCLUDE_DIRECTORIES>,$<SEMICOLON>-I>")
  function(add_error_test name source flag)
    add_test(NAME ${name} COMMAND ${CMAKE_COMMAND}
      "-DCOMPILE=${CMAKE_CXX_COMPILER}$<SEMICOLON>-std=c++20$<SEMICOLON>${flag}$<SEMICOLON>${includes}"
      -DSOURCE=${CMAKE_CURRENT_SOURCE_DIR}/compile/${source}
      -P ${CMAKE_CURRENT_SOURCE_DIR}/compile/expect_errors.cmake)
  endfunction()
  add_error_test("misuse gives short compile errors" misuse.cpp -w)
  add_error_test("fast math is refused" fast_math.cpp -ffast-math)
endif()

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(MPI_CXX_FOUND)
  add_executable(latewood_mpi_tests random/mpi.cpp)
  target_link_libraries(latewood_mpi_tests PRIVATE latewood_development doctest::doctest MPI::MPI_CXX)
  latewood_build_quickly(latewood_mpi_tests -O0)
  # Open MPI: shared memory and loopback only, also as root and with more ranks than cores.
  set(one_machine
    OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_plm=isolated
    OMPI_MCA_btl_vader_single_copy_mechanism=none OMPI_MCA_rmaps_base_oversubscribe=1
    OMPI_MCA_mpi_yield_when_idle=1 OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1)
  foreach(ranks 1 2 3)
    add_test(NAME "MPI on ${ranks} ranks"
      COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} $<TARGET_FILE:latewood_mpi_tests>)
    set_tests_properties("MPI on ${ranks} ranks" PROPERTIES ENVIRONMENT "${one_machine}" TIMEOUT 120)
  endforeach()
else()
  message(WARNING "MPI was not found, so its executor is not tested")
endif()
