if(NOT LATEWOOD_SOURCE)
  find_package(latewood CONFIG REQUIRED)
  find_package(latewood CONFIG REQUIRED)
endif()

# The compiled library's object must be fit for a shared library.
add_library(plugin SHARED $<TARGET_OBJECTS:latewood_compiled>)
target_link_libraries(plugin PRIVATE latewood::compiled)
target_link_options(plugin PRIVATE LINKER:--no-undefined)
