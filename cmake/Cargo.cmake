# Builds both libraries into TREEGRAY_OUT. Every configuration gets the release build: an
# unoptimised enumerator is of no use to anyone debugging their own code.

set(TREEGRAY_OUT "${PROJECT_BINARY_DIR}/lib")
set(cargo_dir "${PROJECT_BINARY_DIR}/cargo")
string(REGEX REPLACE "^(.*/)?(.*)\\.json$" "\\2" target_folder "${rust_target}")
set(built "${cargo_dir}/${target_folder}/release")
set(static "${TREEGRAY_OUT}/${TREEGRAY_STATIC_FILE}")
set(outputs "${static}" "${TREEGRAY_OUT}/${TREEGRAY_SHARED_FILE}" "${TREEGRAY_OUT}/${TREEGRAY_LINK_FILE}")

# Cargo gets a manifest of the library alone, as its own workspace, so that no enclosing workspace
# claims it. With that line in the real manifest, such a workspace could not depend on us by path.
set(manifest_path "${PROJECT_BINARY_DIR}/manifest/Cargo.toml")
file(READ Cargo.toml manifest)
string(REPLACE "\r" "" manifest "${manifest}")
string(REGEX REPLACE "\\[\\[[a-z]+\\]\\]\n([^\n]+\n)*" "" manifest "${manifest}")
string(REPLACE "[lib]\n" "[lib]\npath = \"${PROJECT_SOURCE_DIR}/src/lib.rs\"\n" manifest "${manifest}")
string(REPLACE "[package]\n" "[package]\nbuild = \"${PROJECT_SOURCE_DIR}/build.rs\"\n" manifest "${manifest}")
file(CONFIGURE OUTPUT "${manifest_path}" CONTENT "@manifest@\n[workspace]\n" @ONLY)
configure_file(Cargo.lock manifest/Cargo.lock COPYONLY NO_SOURCE_PERMISSIONS)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml)

# Leaving out the rlib is what lets link-time optimisation apply. The target is always named,
# since cargo's settings could otherwise change it, and with it the output's folder.
set(cargo_args rustc --lib --crate-type cdylib,staticlib --release --locked --no-default-features
  --manifest-path "${manifest_path}" --target-dir "${cargo_dir}" --target "${rust_target}")
set(rustc_args ${linker_args} "--remap-path-prefix=${PROJECT_SOURCE_DIR}=treegray")
if(TREEGRAY_LINK_ARGS)
  list(APPEND rustc_args "-Clink-arg=${TREEGRAY_LINK_ARGS}")
endif()

set(environment TREEGRAY_NEEDS_SHARED=1) # for build.rs
if(APPLE AND IS_ABSOLUTE "${CMAKE_OSX_SYSROOT}")
  list(APPEND environment "SDKROOT=${CMAKE_OSX_SYSROOT}")
endif()
if(c_system STREQUAL "macos" AND CMAKE_OSX_DEPLOYMENT_TARGET)
  list(APPEND environment "MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET}")
endif()

# For musl, Rust links the C runtime statically unless told not to, and then makes no shared library.
# Cargo must see the flag when it asks rustc what it can make. A wrapper shows it, and leaves alone
# the user's own flags, of which cargo takes only one source.
if(c_system STREQUAL "linux_musl")
  set(wrapper "${PROJECT_BINARY_DIR}/rustc-dynamic")
  file(GENERATE OUTPUT "${wrapper}" CONTENT "#!/bin/sh\nexec \"$@\" -Ctarget-feature=-crt-static\n"
    FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
  list(APPEND environment "RUSTC_WORKSPACE_WRAPPER=${wrapper}")
endif()

set(copy COMMAND "${CMAKE_COMMAND}" -E copy)
set(symlink COMMAND "${CMAKE_COMMAND}" -E create_symlink)
set(steps ${copy} "${built}/${CARGO_SHARED}" "${TREEGRAY_OUT}/${TREEGRAY_SHARED_FILE}")

if(WIN32)
  list(APPEND steps ${copy} "${built}/${TREEGRAY_LINK_FILE}" "${TREEGRAY_OUT}/${TREEGRAY_LINK_FILE}")
else()
  list(APPEND steps
    ${symlink} ${TREEGRAY_SHARED_FILE} "${TREEGRAY_OUT}/${TREEGRAY_SONAME}"
    ${symlink} ${TREEGRAY_SONAME} "${TREEGRAY_OUT}/${TREEGRAY_LINK_FILE}")
  list(APPEND outputs "${TREEGRAY_OUT}/${TREEGRAY_SONAME}")
endif()

if(WIN32 OR APPLE)
  list(APPEND steps ${copy} "${built}/${CARGO_STATIC}" "${static}")
else()
  list(JOIN driver_flags "$<SEMICOLON>" flags)
  list(APPEND steps COMMAND "${CMAKE_COMMAND}"
    "-DCC=${driver}" "-DFLAGS=${flags}" "-DOBJCOPY=${CMAKE_OBJCOPY}" "-DAR=${CMAKE_AR}"
    "-DHEADER=${PROJECT_SOURCE_DIR}/include/treegray.h"
    "-DINPUT=${built}/${CARGO_STATIC}" "-DOUTPUT=${static}"
    -P "${CMAKE_CURRENT_LIST_DIR}/Prelink.cmake")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/*.rs")
add_custom_command(OUTPUT ${outputs}
  # Should cargo ever write elsewhere, the copy then fails and takes no old library.
  COMMAND "${CMAKE_COMMAND}" -E rm -f "${built}/${CARGO_SHARED}" "${built}/${CARGO_STATIC}"
  COMMAND "${CMAKE_COMMAND}" -E env ${environment} "${TREEGRAY_CARGO}" ${cargo_args} -- ${rustc_args}
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${TREEGRAY_OUT}"
  ${steps}
  DEPENDS ${sources} build.rs Cargo.toml Cargo.lock include/treegray.h cmake/Prelink.cmake
  # Cargo looks for .cargo/config.toml, and rustup for rust-toolchain.toml, from here upwards.
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building treegray with cargo"
  VERBATIM USES_TERMINAL)
add_custom_target(treegray_libraries ALL DEPENDS ${outputs})
