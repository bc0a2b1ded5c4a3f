# Finds cargo, and the Rust target that makes code for the same platform as the C compiler.
#
#   rust_target   its name
#   rust_host     the target of the machine that builds
#   c_system      windows_msvc, windows_gnu, macos, linux_gnu, linux_musl or other

find_program(TREEGRAY_CARGO cargo
  PATHS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin"
  NO_CMAKE_FIND_ROOT_PATH)
if(NOT TREEGRAY_CARGO)
  message(FATAL_ERROR "Building treegray needs Rust's cargo. Install it, or set TREEGRAY_CARGO.")
endif()
if(DEFINED ENV{RUSTC})
  set(rustc "$ENV{RUSTC}")
else()
  cmake_path(GET TREEGRAY_CARGO PARENT_PATH beside_cargo)
  find_program(TREEGRAY_RUSTC rustc HINTS "${beside_cargo}" NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  set(rustc "${TREEGRAY_RUSTC}")
endif()

list(LENGTH CMAKE_OSX_ARCHITECTURES architectures)
if(APPLE AND architectures GREATER 1)
  message(FATAL_ERROR "treegray builds one architecture at a time. Join the results with lipo.")
endif()

string(TOLOWER "probe.${language}" probe_file)
configure_file("${CMAKE_CURRENT_LIST_DIR}/probe.c" ${probe_file} COPYONLY NO_SOURCE_PERMISSIONS)
try_compile(ignored "${PROJECT_BINARY_DIR}/probe" "${PROJECT_BINARY_DIR}/${probe_file}"
  OUTPUT_VARIABLE probe)
if(NOT probe MATCHES "target_is__([a-z0-9_]+)__([a-z_]+)__end")
  message(FATAL_ERROR "treegray cannot tell what the C compiler's target is:\n${probe}")
endif()
set(c_arch ${CMAKE_MATCH_1})
set(c_system ${CMAKE_MATCH_2})
math(EXPR c_bits "${CMAKE_SIZEOF_VOID_P} * 8")
set(c_platform "${c_bits}-bit ${c_arch} ${c_system}")

# Describes a Rust target in the same words, or gives "unknown to rustc".
function(treegray_describe target out)
  execute_process(COMMAND "${rustc}" --print cfg --target "${target}"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" OUTPUT_VARIABLE cfg ERROR_QUIET)
  foreach(key IN ITEMS arch os env pointer_width)
    if(NOT cfg MATCHES "target_${key}=\"([a-z0-9_]*)\"")
      set(${out} "unknown to rustc" PARENT_SCOPE)
      return()
    endif()
    set(${key} "${CMAKE_MATCH_1}")
  endforeach()
  if(NOT arch MATCHES "^(aarch64|x86_64|x86|arm|riscv64|powerpc64|s390x)$")
    set(arch other)
  endif()
  set(system other)
  if("${os}_${env}" MATCHES "^(windows_gnu|windows_msvc|macos|linux_gnu|linux_musl)")
    set(system ${CMAKE_MATCH_1})
  endif()
  set(${out} "${pointer_width}-bit ${arch} ${system}" PARENT_SCOPE)
endfunction()

execute_process(COMMAND "${rustc}" --print host-tuple WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  OUTPUT_VARIABLE rust_host OUTPUT_STRIP_TRAILING_WHITESPACE)
if(NOT rust_host)
  message(FATAL_ERROR "treegray needs a working Rust, 1.88 or later, and ${rustc} is not one.")
endif()

if(TREEGRAY_RUST_TARGET)
  set(candidates "${TREEGRAY_RUST_TARGET}")
else()
  # Cargo's own settings may be meant for another project, so each must prove that it fits.
  set(candidates $ENV{CARGO_BUILD_TARGET})
  if(NOT CMAKE_CROSSCOMPILING)
    list(APPEND candidates ${rust_host})
  endif()
  # Other processors have several targets, which the probe cannot tell apart.
  if(c_arch MATCHES "^(aarch64|x86_64|x86)$")
    string(REGEX REPLACE "^x86$" i686 usual "${c_arch}")
    string(REPLACE "_" "-" system "${c_system}")
    list(APPEND candidates ${usual}-unknown-${system} ${usual}-pc-${system} ${usual}-apple-darwin)
  endif()
endif()

set(rust_target "")
foreach(candidate IN LISTS candidates)
  treegray_describe("${candidate}" platform)
  if(platform STREQUAL c_platform)
    set(rust_target "${candidate}")
    break()
  endif()
endforeach()

if(TREEGRAY_RUST_TARGET AND NOT rust_target)
  message(FATAL_ERROR "TREEGRAY_RUST_TARGET does not match the C compiler.\n"
    "  ${TREEGRAY_RUST_TARGET}: ${platform}\n  ${compiler}: ${c_platform}")
elseif(NOT rust_target)
  message(FATAL_ERROR "Set TREEGRAY_RUST_TARGET to the Rust target for ${compiler} "
    "(${c_platform}). `rustc --print target-list` has them all.")
endif()
message(STATUS "treegray's Rust target: ${rust_target}")
