# The C and C++ tests, as a user's project: against each library of an installed treegray.
cmake_minimum_required(VERSION 3.21)
project(cross C CXX)
find_package(treegray CONFIG REQUIRED)
find_package(Threads REQUIRED)
enable_testing()

set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 17)
add_compile_options(-Wall -Wextra -Werror -pedantic)
set(sources "${PROJECT_SOURCE_DIR}/../../c_tests")

add_library(references OBJECT "${sources}/reference.c" "${sources}/split_reference.c"
  "${sources}/expression_reference.c")
# Only the headers. Linking a library here would put it into every program, shared or not.
target_include_directories(references PRIVATE
  $<TARGET_PROPERTY:treegray::static,INTERFACE_INCLUDE_DIRECTORIES>)

function(add_program file)
  string(REPLACE . _ name ${file})
  foreach(kind IN ITEMS shared static)
    add_executable(${name}_${kind} "${sources}/${file}")
    target_link_libraries(${name}_${kind} references treegray::${kind} Threads::Threads)
    add_test(NAME ${name}_${kind} COMMAND ${name}_${kind} ${ARGN})
  endforeach()
endfunction()

# Left out are those that need glibc, a sanitizer or no emulator.
add_program(test_abi.c)
add_program(test_catch_up.c 60)
add_program(test_checker.c)
add_program(test_columns.c 9)
add_program(test_cpp.cpp)
add_program(test_cursor.c 50)
add_program(test_errors.c)
add_program(test_evaluate.cpp)
add_program(test_exhaustive.c 15)
add_program(test_expression_counts.c)
add_program(test_expressions.c 100)
add_program(test_expressions.cpp)
add_program(test_listing.c 12)
add_program(test_ranges.cpp 100)
add_program(test_relinks.c 60)
add_program(test_split.c 10)
add_program(test_text.c)
add_program(test_threads.c)

if(NOT WIN32)
  add_program(test_stack.c)
  # Its big integers are slow to emulate.
  set_tests_properties(test_stack_c_shared test_stack_c_static PROPERTIES TIMEOUT 250)
else()
  add_custom_command(TARGET test_abi_c_shared POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E copy $<TARGET_RUNTIME_DLLS:test_abi_c_shared> .)
endif()
