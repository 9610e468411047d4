# Only the script `run` builds these, since they need clang's libFuzzer.
function(eagleopt_add_fuzzer name)
    add_executable(fuzz-${name} EXCLUDE_FROM_ALL ${name}_fuzzer.cpp)
    target_link_libraries(fuzz-${name} PRIVATE ${ARGN})
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
endfunction()

eagleopt_add_fuzzer(deck eagleopt::simulator)
eagleopt_add_fuzzer(formula eagleopt::formula)
eagleopt_add_fuzzer(journal eagleopt::engine)
eagleopt_add_fuzzer(output eagleopt::simulator)
eagleopt_add_fuzzer(table eagleopt::config)
eagleopt_add_fuzzer(yaml eagleopt::registry eagleopt::problem)
target_compile_definitions(fuzz-yaml PRIVATE EAGLEOPT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
