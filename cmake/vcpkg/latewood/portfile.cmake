# An overlay port. It installs the copy that export.cmake gave it, or the checkout that it lies in.
if(EXISTS "${CMAKE_CURRENT_LIST_DIR}/source")
  set(SOURCE_PATH "${CMAKE_CURRENT_LIST_DIR}/source")
else()
  get_filename_component(SOURCE_PATH "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  message(WARNING "vcpkg's cache will not notice when the headers in ${SOURCE_PATH} change. "
                  "Use the port that cmake/vcpkg/export.cmake writes, which holds its own copy.")
endif()

set(VCPKG_BUILD_TYPE release) # Only the user's own project compiles anything.

vcpkg_cmake_configure(
  SOURCE_PATH "${SOURCE_PATH}"
  OPTIONS -DBUILD_TESTING=OFF -DLATEWOOD_BUILD_EXAMPLES=OFF)
vcpkg_cmake_install()
vcpkg_cmake_config_fixup(CONFIG_PATH share/cmake/latewood)

# vcpkg wants a pkg-config file under lib/ if it has linker flags, as this one has for threads.
file(MAKE_DIRECTORY "${CURRENT_PACKAGES_DIR}/lib")
file(RENAME "${CURRENT_PACKAGES_DIR}/share/pkgconfig" "${CURRENT_PACKAGES_DIR}/lib/pkgconfig")
vcpkg_fixup_pkgconfig()

file(REMOVE_RECURSE "${CURRENT_PACKAGES_DIR}/share/doc")
file(INSTALL "${CMAKE_CURRENT_LIST_DIR}/usage" DESTINATION "${CURRENT_PACKAGES_DIR}/share/${PORT}")
vcpkg_install_copyright(FILE_LIST "${SOURCE_PATH}/LICENSE")
