# Builds the libraries into TREEGRAY_OUT. Every configuration gets the release build: an
# unoptimised enumerator is of no use to anyone debugging their own code.

set(TREEGRAY_OUT "${PROJECT_BINARY_DIR}/lib")
set(cargo_dir "${PROJECT_BINARY_DIR}/cargo")
string(REGEX REPLACE "^(.*/)?(.*)\\.json$" "\\2" target_folder "${rust_target}")
set(built "${cargo_dir}/${target_folder}/release")

set(environment "")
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
  treegray_script(rustc-dynamic "exec \"$@\" -Ctarget-feature=-crt-static")
  list(APPEND environment "RUSTC_WORKSPACE_WRAPPER=${PROJECT_BINARY_DIR}/rustc-dynamic")
endif()

# Each library adds its crate type, the steps that follow cargo's build, and the files that they make.
set(crate_types "")
set(steps "")
set(outputs "")
set(copy COMMAND "${CMAKE_COMMAND}" -E copy)
set(symlink COMMAND "${CMAKE_COMMAND}" -E create_symlink)

if(TREEGRAY_BUILD_SHARED)
  list(APPEND crate_types --crate-type cdylib)
  list(APPEND environment TREEGRAY_NEEDS_SHARED=1) # for build.rs
  list(APPEND steps ${copy} "${built}/${CARGO_SHARED}" "${TREEGRAY_OUT}/${TREEGRAY_SHARED_FILE}")
  list(APPEND outputs "${TREEGRAY_OUT}/${TREEGRAY_SHARED_FILE}" "${TREEGRAY_OUT}/${TREEGRAY_LINK_FILE}")
  if(WIN32)
    list(APPEND steps ${copy} "${built}/${TREEGRAY_LINK_FILE}" "${TREEGRAY_OUT}/${TREEGRAY_LINK_FILE}")
  else()
    list(APPEND steps
      ${symlink} ${TREEGRAY_SHARED_FILE} "${TREEGRAY_OUT}/${TREEGRAY_SONAME}"
      ${symlink} ${TREEGRAY_SONAME} "${TREEGRAY_OUT}/${TREEGRAY_LINK_FILE}")
    list(APPEND outputs "${TREEGRAY_OUT}/${TREEGRAY_SONAME}")
  endif()
endif()

if(TREEGRAY_BUILD_STATIC)
  set(static "${TREEGRAY_OUT}/${TREEGRAY_STATIC_FILE}")
  list(APPEND crate_types --crate-type staticlib)
  list(APPEND outputs "${static}")
  if(WIN32 OR APPLE)
    list(APPEND steps ${copy} "${built}/${CARGO_STATIC}" "${static}")
  else()
    list(JOIN driver_flags "$<SEMICOLON>" flags)
    list(APPEND steps COMMAND "${CMAKE_COMMAND}" "-DCC=${driver}" "-DFLAGS=${flags}"
      "-DLINKER=${CMAKE_LINKER}" "-DOBJCOPY=${CMAKE_OBJCOPY}" "-DAR=${CMAKE_AR}"
      "-DHEADER=${PROJECT_SOURCE_DIR}/include/treegray.h"
      "-DINPUT=${built}/${CARGO_STATIC}" "-DOUTPUT=${static}"
      -P "${CMAKE_CURRENT_LIST_DIR}/Prelink.cmake")
  endif()
endif()

# Leaving out the rlib is what lets link-time optimisation apply. The target is always named,
# since cargo's settings could otherwise change it, and with it the output's folder.
set(cargo_args rustc --lib ${crate_types} --release --no-default-features
  --manifest-path "${manifest_path}" --target-dir "${cargo_dir}" --target "${rust_target}")
set(rustc_args ${linker_args} "--remap-path-prefix=${PROJECT_SOURCE_DIR}=treegray")
if(TREEGRAY_LINK_ARGS)
  list(APPEND rustc_args "-Clink-arg=${TREEGRAY_LINK_ARGS}")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/*.rs")
add_custom_command(OUTPUT ${outputs}
  # Should cargo ever write elsewhere, the copy then fails and takes no old library.
  COMMAND "${CMAKE_COMMAND}" -E rm -f "${built}/${CARGO_SHARED}" "${built}/${CARGO_STATIC}"
  COMMAND "${CMAKE_COMMAND}" -E env ${environment}
    ${with_cc} "${TREEGRAY_CARGO}" ${cargo_args} -- ${rustc_args}
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${TREEGRAY_OUT}"
  ${steps}
  DEPENDS ${sources} build.rs Cargo.toml Cargo.lock include/treegray.h cmake/Prelink.cmake
  # Cargo looks for .cargo/config.toml, and rustup for rust-toolchain.toml, from here upwards.
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building treegray with cargo"
  VERBATIM USES_TERMINAL)
add_custom_target(treegray_libraries ALL DEPENDS ${outputs})
