cmake_minimum_required(VERSION 3.20)

file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(treegray VERSION ${version} LANGUAGES NONE
  DESCRIPTION "Lists every ordered tree by moving one leaf at a time")

# Any C or C++ compiler will do to link. Enabling C below a project that has only C++ would break
# that project's check_ipo_supported().
if(CMAKE_CXX_COMPILER_LOADED AND NOT CMAKE_C_COMPILER_LOADED)
  set(language CXX)
else()
  set(language C)
  enable_language(C)
endif()
set(compiler "${CMAKE_${language}_COMPILER}")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(TREEGRAY_INSTALL "Install treegray's headers, libraries and package files" ${is_top_level})
option(TREEGRAY_BUILD_STATIC "Build treegray's static library" ON)
option(TREEGRAY_BUILD_SHARED "Build treegray's shared library" ON)
if(NOT TREEGRAY_BUILD_STATIC AND NOT TREEGRAY_BUILD_SHARED)
  message(FATAL_ERROR "Turn on TREEGRAY_BUILD_STATIC or TREEGRAY_BUILD_SHARED, or both.")
endif()
set(TREEGRAY_RUST_TARGET "" CACHE STRING "The Rust target triple. Left empty, it follows the C compiler.")

include(cmake/Target.cmake)
include(cmake/Linker.cmake)
include(cmake/Platform.cmake)
include(cmake/Manifest.cmake)
include(cmake/Cargo.cmake)
include(cmake/treegrayTargets.cmake)

treegray_add_targets("${PROJECT_SOURCE_DIR}/include" "${TREEGRAY_OUT}" "${TREEGRAY_OUT}" GLOBAL)
foreach(target IN ITEMS treegray::shared treegray::static)
  if(TARGET ${target})
    add_dependencies(${target} treegray_libraries)
  endif()
endforeach()

if(TREEGRAY_INSTALL)
  include(cmake/Install.cmake)
endif()
