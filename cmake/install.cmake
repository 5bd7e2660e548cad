# The install and its archive. No installed file names the prefix, so the tree can be moved.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The library is the same on every architecture, so its package files go under share/.
set(config_destination ${CMAKE_INSTALL_DATADIR}/cmake/latewood)
set(pkgconfig_destination ${CMAKE_INSTALL_DATADIR}/pkgconfig)
set(generated ${PROJECT_BINARY_DIR}/install)

install(DIRECTORY include/latewood DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} COMPONENT library
        FILES_MATCHING PATTERN *.hpp PATTERN *.ipp)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/latewood COMPONENT library)

install(TARGETS latewood EXPORT latewood INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT latewood NAMESPACE latewood:: FILE latewood-targets.cmake
        DESTINATION ${config_destination} COMPONENT library)
configure_file(cmake/latewood-config.cmake.in ${generated}/latewood-config.cmake @ONLY)
write_basic_package_version_file(${generated}/latewood-config-version.cmake
                                 COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES ${generated}/latewood-config.cmake ${generated}/latewood-config-version.cmake
              cmake/latewood-compiled.cmake
        DESTINATION ${config_destination} COMPONENT library)

file(RELATIVE_PATH pkgconfig_to_prefix
     ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pkgconfig_to_prefix ${pkgconfig_to_prefix})
set(pkgconfig_includedir [[${prefix}]])
cmake_path(APPEND pkgconfig_includedir ${CMAKE_INSTALL_INCLUDEDIR})
configure_file(cmake/latewood.pc.in ${generated}/latewood.pc @ONLY)
install(FILES ${generated}/latewood.pc DESTINATION ${pkgconfig_destination} COMPONENT library)

if(TARGET latewood_cli)
  install(TARGETS latewood_cli RUNTIME COMPONENT tool)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_VENDOR latewood)
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_PACKAGE_FILE_NAME latewood-${PROJECT_VERSION})
  if(TARGET latewood_cli)
    string(APPEND CPACK_PACKAGE_FILE_NAME -${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
  endif()
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/[.]git(/|$)" "/[.]cache/" "/build/" "/_CPack_Packages/")
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()
