# Builds both libraries into TREEGRAY_OUT. Every configuration gets the release build: an
# unoptimised enumerator is of no use to anyone debugging their own code.

find_program(TREEGRAY_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT TREEGRAY_CARGO)
  message(FATAL_ERROR "Building treegray needs Rust's cargo. Install it, or set TREEGRAY_CARGO.")
endif()
if(CMAKE_CROSSCOMPILING AND NOT TREEGRAY_RUST_TARGET)
  message(FATAL_ERROR "To cross-compile treegray, set TREEGRAY_RUST_TARGET to a Rust target triple.")
endif()

set(TREEGRAY_OUT "${PROJECT_BINARY_DIR}/lib")
set(cargo_dir "${PROJECT_BINARY_DIR}/cargo")
set(built "${cargo_dir}/${TREEGRAY_RUST_TARGET}/release")
set(static "${TREEGRAY_OUT}/${TREEGRAY_STATIC_FILE}")
set(outputs "${static}" "${TREEGRAY_OUT}/${TREEGRAY_SHARED_FILE}" "${TREEGRAY_OUT}/${TREEGRAY_LINK_FILE}")

# Leaving out the rlib is what lets link-time optimisation apply.
set(cargo_args rustc --lib --crate-type cdylib,staticlib --release --locked --no-default-features
  --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml" --target-dir "${cargo_dir}")
set(rustc_args "")
if(TREEGRAY_RUST_TARGET)
  list(APPEND cargo_args --target ${TREEGRAY_RUST_TARGET})
  list(APPEND rustc_args "-Clinker=${CMAKE_C_COMPILER}")
endif()
if(TREEGRAY_LINK_ARGS)
  list(APPEND rustc_args "-Clink-arg=${TREEGRAY_LINK_ARGS}")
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
  list(APPEND steps COMMAND "${CMAKE_COMMAND}"
    "-DLD=${CMAKE_LINKER}" "-DOBJCOPY=${CMAKE_OBJCOPY}" "-DAR=${CMAKE_AR}"
    "-DHEADER=${PROJECT_SOURCE_DIR}/include/treegray.h"
    "-DINPUT=${built}/${CARGO_STATIC}" "-DOUTPUT=${static}"
    -P "${CMAKE_CURRENT_LIST_DIR}/Prelink.cmake")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/*.rs")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml)
add_custom_command(OUTPUT ${outputs}
  COMMAND "${TREEGRAY_CARGO}" ${cargo_args} -- ${rustc_args}
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${TREEGRAY_OUT}"
  ${steps}
  DEPENDS ${sources} Cargo.toml Cargo.lock build.rs include/treegray.h cmake/Prelink.cmake
  COMMENT "Building treegray with cargo"
  VERBATIM USES_TERMINAL)
add_custom_target(treegray_libraries ALL DEPENDS ${outputs})
