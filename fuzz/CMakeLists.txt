# The `sanitize` preset builds everything with ASan and UBSan. Coverage hooks go only into the code
# that the fuzzers explore.
foreach(library lib machines runners properties)
  target_compile_options(closurecheck_${library} PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table)
endforeach()

add_custom_target(fuzzers)

function(closurecheck_fuzzer name source runs)
  closurecheck_program(fuzz_${name} SOURCES ${source})
  target_compile_options(fuzz_${name} PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
  add_test(NAME fuzz.${name} COMMAND fuzz_${name}
    -seed=1 -runs=${runs} -max_len=200 -dict=${CMAKE_CURRENT_SOURCE_DIR}/tokens.dict ${ARGN})
endfunction()

closurecheck_fuzzer(machines machines.cpp 5000)
closurecheck_fuzzer(own_machine own_machine.cpp 5000)
closurecheck_fuzzer(parser parser.cpp 180000)
# Few random bytes are a program, so this one starts from the samples of the formats.
closurecheck_fuzzer(programs programs.cpp 20000 -max_len=2000
  -seed_inputs=${PROJECT_SOURCE_DIR}/tests/data/programs.txt,${PROJECT_SOURCE_DIR}/tests/data/programs-format-1.json)
closurecheck_fuzzer(dialect dialect.cpp 3000 -max_len=4000
  -seed_inputs=${PROJECT_SOURCE_DIR}/tests/data/dialect-format-1.toml,${PROJECT_SOURCE_DIR}/tests/data/dialect-format-1-programs.toml)
