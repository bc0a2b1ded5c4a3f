# File names and link flags, by each platform's convention. Those for MSVC are untested.
#
#   CARGO_SHARED, CARGO_STATIC   what cargo writes
#   TREEGRAY_SHARED_FILE         the shared library itself
#   TREEGRAY_SONAME              the name that programs load it by
#   TREEGRAY_LINK_FILE           what the linker is given: a symlink, or an import library
#   TREEGRAY_STATIC_FILE         the static library
#   TREEGRAY_SYSTEM_LIBS         what the static library needs
#   TREEGRAY_LINK_ARGS           for linking the shared library

# No release breaks the ABI, so this stays whatever the version becomes.
set(abi 0)

set(CARGO_STATIC libtreegray.a)
set(TREEGRAY_STATIC_FILE libtreegray.a)

if(WIN32)
  set(CARGO_SHARED treegray.dll)
  set(TREEGRAY_SHARED_FILE treegray.dll)
  set(TREEGRAY_SONAME "")
  set(TREEGRAY_SYSTEM_LIBS kernel32 ntdll userenv ws2_32 dbghelp)
  set(TREEGRAY_LINK_ARGS "")
  if(c_system STREQUAL "windows_msvc") # MSVC is not set for clang with GCC's flags
    set(CARGO_STATIC treegray.lib)
    set(TREEGRAY_STATIC_FILE treegray.lib)
    set(TREEGRAY_LINK_FILE treegray.dll.lib)
  else()
    set(TREEGRAY_LINK_FILE libtreegray.dll.a)
  endif()
elseif(APPLE)
  set(CARGO_SHARED libtreegray.dylib)
  set(TREEGRAY_SHARED_FILE libtreegray.${PROJECT_VERSION}.dylib)
  set(TREEGRAY_SONAME libtreegray.${abi}.dylib)
  set(TREEGRAY_LINK_FILE libtreegray.dylib)
  set(TREEGRAY_SYSTEM_LIBS m)
  set(TREEGRAY_LINK_ARGS
    "-Wl,-install_name,@rpath/${TREEGRAY_SONAME},-current_version,${PROJECT_VERSION}")
else()
  set(CARGO_SHARED libtreegray.so)
  set(TREEGRAY_SHARED_FILE libtreegray.so.${PROJECT_VERSION})
  set(TREEGRAY_SONAME libtreegray.so.${abi})
  set(TREEGRAY_LINK_FILE libtreegray.so)
  # rustc also lists gcc_s, which breaks -static. The compiler driver adds the right unwinder.
  set(TREEGRAY_SYSTEM_LIBS pthread dl m)
  set(TREEGRAY_LINK_ARGS "-Wl,-soname,${TREEGRAY_SONAME}")
endif()
