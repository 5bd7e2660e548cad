include(CMakeFindDependencyMacro)
find_dependency(latewood CONFIG)
include("${CMAKE_CURRENT_LIST_DIR}/exporter-targets.cmake")
