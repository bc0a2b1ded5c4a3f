# How to link for the C compiler's target.
#
#   driver, driver_flags   the C compiler, and the flags that choose its target, sysroot and linker
#   linker_args            what rustc needs to link with them
#   with_cc                a command prefix, with which cargo finds a linker even if there is no `cc`

function(treegray_script name line)
  file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/${name}" CONTENT "#!/bin/sh\n${line}\n"
    FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
endfunction()

set(driver "${compiler}")
set(with_cc "")
if(CMAKE_HOST_UNIX)
  treegray_script(compiler/cc "exec '${compiler}' ${CMAKE_${language}_COMPILER_ARG1} \"$@\"")
  # rustc takes one word as its linker, and CC may be "ccache gcc" or "zig cc".
  if(CMAKE_${language}_COMPILER_ARG1)
    set(driver "${PROJECT_BINARY_DIR}/compiler/cc")
  endif()
  # At the end of the PATH, ours yields to a linker in cargo's config, and to the `cc` that mpicc runs.
  if(rust_target STREQUAL rust_host)
    set(with_cc "${PROJECT_BINARY_DIR}/with-cc")
    treegray_script(with-cc "PATH=\"$PATH:\${0%/*}/compiler\" exec \"$@\"")
  endif()
endif()

# Other flags, such as -static and --gc-sections, would break one of our two links.
string(REGEX REPLACE " -?-(sysroot|target) +" " --\\1=" flags
  " ${CMAKE_${language}_FLAGS} ${CMAKE_SHARED_LINKER_FLAGS}")
string(REGEX REPLACE " (-[BL]) +" " \\1" flags "${flags}")
separate_arguments(driver_flags NATIVE_COMMAND "${flags}")
list(FILTER driver_flags INCLUDE
  REGEX "^-(m32$|m64$|m[a-z-]+=|[BL]|fuse-ld=|-(ld-path|sysroot|target|gcc-toolchain)=)")

function(treegray_add_driver_flag option value)
  if(CMAKE_${language}_COMPILE_OPTIONS_${option} AND value)
    set(driver_flags ${driver_flags} "${CMAKE_${language}_COMPILE_OPTIONS_${option}}${value}" PARENT_SCOPE)
  endif()
endfunction()
treegray_add_driver_flag(TARGET "${CMAKE_${language}_COMPILER_TARGET}")
treegray_add_driver_flag(EXTERNAL_TOOLCHAIN "${CMAKE_${language}_COMPILER_EXTERNAL_TOOLCHAIN}")
treegray_add_driver_flag(SYSROOT "${CMAKE_SYSROOT}")
treegray_add_driver_flag(SYSROOT "${CMAKE_SYSROOT_LINK}")

# A plain native build keeps the linker that cargo is set up with.
set(linker_args "")
if(c_system STREQUAL "windows_msvc")
  # For this target rustc runs the linker itself, and on Windows finds the right link.exe.
  if(NOT CMAKE_HOST_WIN32)
    separate_arguments(flags NATIVE_COMMAND "${CMAKE_SHARED_LINKER_FLAGS}")
    list(TRANSFORM flags PREPEND "-Clink-arg=" OUTPUT_VARIABLE linker_args)
    list(PREPEND linker_args "-Clinker=${CMAKE_LINKER}")
  endif()
elseif(CMAKE_CROSSCOMPILING OR NOT rust_target STREQUAL rust_host
    OR driver_flags MATCHES "--(sysroot|target|gcc-toolchain)=")
  list(TRANSFORM driver_flags PREPEND "-Clink-arg=" OUTPUT_VARIABLE linker_args)
  list(PREPEND linker_args "-Clinker=${driver}")
endif()
