# Installs the headers, libraries and package files. With relative directories, the package files
# name no absolute path, so the prefix may be chosen at install time or moved later.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(libdir "${CMAKE_INSTALL_LIBDIR}")
install(FILES include/treegray.h include/treegray_inline.h include/treegray.hpp
  DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/treegray DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
set(docdir "${CMAKE_INSTALL_DATAROOTDIR}/doc/treegray")
install(FILES LICENSE-APACHE LICENSE-MIT DESTINATION "${docdir}")
install(FILES LICENSE-THIRD-PARTY DESTINATION "${docdir}/licenses")

if(TREEGRAY_BUILD_STATIC)
  install(FILES "${TREEGRAY_OUT}/${TREEGRAY_STATIC_FILE}" DESTINATION "${libdir}")
endif()

# linked_file is what treegray::shared gives the linker.
if(WIN32)
  set(linked_file "${TREEGRAY_LINK_FILE}")
  set(shared_dir "${CMAKE_INSTALL_BINDIR}")
else()
  set(linked_file "${TREEGRAY_SHARED_FILE}")
  set(shared_dir "${libdir}")
endif()
if(TREEGRAY_BUILD_SHARED)
  install(FILES "${TREEGRAY_OUT}/${TREEGRAY_LINK_FILE}" DESTINATION "${libdir}")
  foreach(file IN ITEMS ${TREEGRAY_SHARED_FILE} ${TREEGRAY_SONAME})
    install(PROGRAMS "${TREEGRAY_OUT}/${file}" DESTINATION "${shared_dir}")
  endforeach()
endif()

# CMake strips only the targets that it built itself. Apple's strip needs -x to keep the exports.
if(TREEGRAY_BUILD_SHARED AND CMAKE_STRIP AND NOT c_system STREQUAL "windows_msvc")
  set(shared "${shared_dir}/${TREEGRAY_SHARED_FILE}")
  install(CODE "set(strip [[${CMAKE_STRIP}]])\nset(shared [[${shared}]])\nset(is_apple ${APPLE})")
  install(CODE [[
    if(CMAKE_INSTALL_DO_STRIP)
      if(NOT IS_ABSOLUTE "${shared}")
        set(shared "${CMAKE_INSTALL_PREFIX}/${shared}")
      endif()
      if(is_apple)
        list(APPEND strip -x)
      endif()
      execute_process(COMMAND ${strip} "$ENV{DESTDIR}${shared}" COMMAND_ERROR_IS_FATAL ANY)
    endif()]])
endif()

# In a subfolder, so that find_package never mistakes the build folder for an installation.
set(staged "${PROJECT_BINARY_DIR}/package")
configure_package_config_file(cmake/treegrayConfig.cmake.in "${staged}/treegrayConfig.cmake"
  INSTALL_DESTINATION "${libdir}/cmake/treegray"
  PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_BINDIR
  NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file("${staged}/treegrayConfigVersion.cmake"
  COMPATIBILITY AnyNewerVersion)
install(FILES "${staged}/treegrayConfig.cmake" "${staged}/treegrayConfigVersion.cmake"
  cmake/treegrayTargets.cmake DESTINATION "${libdir}/cmake/treegray")

# pkg-config splits a value as a shell would, and reads # as a comment.
function(treegray_escape path out)
  string(REGEX REPLACE "[ \t\"'#\\]" "\\\\\\0" path "${path}")
  set(${out} "${path}" PARENT_SCOPE)
endfunction()

if(IS_ABSOLUTE "${libdir}")
  treegray_escape("${CMAKE_INSTALL_PREFIX}" pc_prefix)
else()
  set(up "/prefix")
  cmake_path(RELATIVE_PATH up BASE_DIRECTORY "/prefix/${libdir}/pkgconfig")
  set(pc_prefix "\${pcfiledir}/${up}")
endif()
treegray_escape("${libdir}" pc_libdir)
treegray_escape("${CMAKE_INSTALL_INCLUDEDIR}" pc_includedir)
foreach(dir IN ITEMS pc_libdir pc_includedir)
  if(NOT IS_ABSOLUTE "${${dir}}")
    string(PREPEND ${dir} "\${prefix}/")
  endif()
endforeach()
# For MSVC, -ltreegray names the static library, and -ltreegray.dll the DLL's import library.
set(pc_library treegray)
if(TREEGRAY_BUILD_SHARED AND c_system STREQUAL "windows_msvc")
  set(pc_library treegray.dll)
endif()
list(TRANSFORM TREEGRAY_SYSTEM_LIBS PREPEND -l OUTPUT_VARIABLE pc_system_libs)
list(JOIN pc_system_libs " " pc_system_libs)
# The system's libraries are for the archive. If that is all there is, every link needs them.
if(TREEGRAY_BUILD_SHARED)
  string(PREPEND pc_system_libs "\nLibs.private: ")
else()
  string(PREPEND pc_system_libs " ")
endif()
configure_file(cmake/treegray.pc.in "${staged}/treegray.pc" @ONLY)
install(FILES "${staged}/treegray.pc" DESTINATION "${libdir}/pkgconfig")
