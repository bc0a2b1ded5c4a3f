# Turns cargo's archive, INPUT, into one object whose only global symbols are the C API.
#
# As cargo writes it, the archive exports Rust's whole runtime. That collides with any other Rust
# static library in the same program, and is many times larger.

file(READ "${HEADER}" header)
string(REGEX MATCHALL "treegray_[a-z_]+\\(" api "${header}")
list(TRANSFORM api REPLACE "\\(" "")
list(TRANSFORM api PREPEND "--undefined=" OUTPUT_VARIABLE roots)

get_filename_component(folder "${INPUT}" DIRECTORY)
set(object "${folder}/treegray.o")
file(REMOVE "${OUTPUT}")

# The linker is run directly, since a compiler wrapper such as mpicc would add its own libraries. An
# empty object tells it the architecture. Gold cannot add --gc-sections.
execute_process(COMMAND "${CC}" ${FLAGS} -c -x c /dev/null -o "${folder}/empty.o" ERROR_QUIET)
execute_process(COMMAND "${LINKER}" -r "${folder}/empty.o" ${roots} "${INPUT}" -o "${object}"
  RESULT_VARIABLE failed ERROR_QUIET)
if(failed) # With -m32, Zig or a cross Clang, only the compiler may know a linker for the target.
  list(TRANSFORM roots PREPEND "-Wl,")
  execute_process(COMMAND_ERROR_IS_FATAL ANY
    COMMAND "${CC}" ${FLAGS} -r -nostdlib ${roots} "${INPUT}" -o "${object}")
endif()
# A section group would let the final link swap our now-local copy for another library's.
execute_process(COMMAND_ERROR_IS_FATAL ANY
  COMMAND "${OBJCOPY}" --wildcard "--keep-global-symbol=treegray_*" --strip-debug --strip-unneeded
    --remove-section=.group --remove-section=.llvmbc --remove-section=.llvmcmd "${object}")
execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND "${AR}" rcs "${OUTPUT}" "${object}")
