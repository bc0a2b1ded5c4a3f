# Writes manifest_path: a manifest of the library alone, which needs only the crates that it compiles.
#
# It is its own workspace, so that no enclosing workspace claims it. With that line in the real
# manifest, such a workspace could not depend on us by path.

set(manifest_path "${PROJECT_BINARY_DIR}/manifest/Cargo.toml")
file(READ Cargo.toml manifest)
string(REPLACE "\r" "" manifest "${manifest}")
# Drop the tables of programs and tests, and the crates that only they use. A table runs up to the
# next heading, so each heading first gets a mark that TOML cannot contain.
string(ASCII 1 mark)
string(REPLACE "\n[" "\n${mark}[" manifest "${manifest}")
string(REGEX REPLACE "${mark}\\[(\\[|dev-dependencies|profile.dev)[^${mark}]*" "" manifest "${manifest}")
string(REPLACE "${mark}" "" manifest "${manifest}")
string(REGEX REPLACE "[^\n]*optional = true }\n|\"dep:[a-z_]+\",? ?" "" manifest "${manifest}")
if(NOT APPLE) # elsewhere cargo may, as usual, strip the standard library's debugging information
  string(REPLACE "\nstrip = false\n" "\n" manifest "${manifest}")
endif()
string(REPLACE "[lib]\n" "[lib]\npath = \"${PROJECT_SOURCE_DIR}/src/lib.rs\"\n" manifest "${manifest}")
string(REPLACE "[package]\n" "[package]\nbuild = \"${PROJECT_SOURCE_DIR}/build.rs\"\n" manifest "${manifest}")
file(CONFIGURE OUTPUT "${manifest_path}" CONTENT "@manifest@\n[workspace]\n" @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml)

# Cargo drops the unused crates from this copy, which --locked would forbid. The rest keep their versions.
configure_file(Cargo.lock manifest/Cargo.lock COPYONLY NO_SOURCE_PERMISSIONS)
