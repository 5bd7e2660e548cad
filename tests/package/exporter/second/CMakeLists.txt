if(NOT LATEWOOD_SOURCE)
  find_package(latewood CONFIG REQUIRED)
endif()

add_library(exporter STATIC ../../consumer.cpp)
target_link_libraries(exporter PRIVATE latewood::compiled)

install(TARGETS exporter EXPORT exporter)
install(EXPORT exporter FILE exporter-targets.cmake DESTINATION share/cmake/exporter)
install(FILES exporter-config.cmake DESTINATION share/cmake/exporter)
