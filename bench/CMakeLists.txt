closurecheck_require(benchmark benchmark::benchmark_main libbenchmark-dev google-benchmark benchmark)
closurecheck_require(fmt fmt::fmt libfmt-dev fmt fmt)

closurecheck_program(bench_speed SOURCES speed.cpp checking.cpp LINK benchmark::benchmark_main)
target_compile_definitions(bench_speed PRIVATE CLOSURECHECK_COMMAND="$<TARGET_FILE:closurecheck::cli>")
target_include_directories(bench_speed PRIVATE ${PROJECT_SOURCE_DIR}/check/src)
add_dependencies(bench_speed closurecheck_cli)

closurecheck_program(bench_shrinking SOURCES shrinking.cpp LINK closurecheck_faults fmt::fmt)
closurecheck_program(bench_numbers SOURCES numbers.cpp LINK closurecheck_faults fmt::fmt)
closurecheck_program(bench_sharing SOURCES sharing.cpp LINK closurecheck_faults fmt::fmt)
closurecheck_program(bench_false_alarms SOURCES false_alarms.cpp LINK closurecheck_faults closurecheck_program_faults)
closurecheck_program(bench_program_faults SOURCES program_faults.cpp LINK closurecheck_program_faults fmt::fmt)
closurecheck_program(bench_program_speed SOURCES program_speed.cpp LINK fmt::fmt)
closurecheck_program(bench_depth SOURCES depth.cpp LINK fmt::fmt)

# The catalogue again, with a switch for each mutant. The U and λυ families change our own machines.
find_program(PYTHON python3 REQUIRED)
set(faults ${PROJECT_SOURCE_DIR}/tests/faults)
set(mutated bytecode cek flat interned krivine lazy named nameless nbe optimiser registers substitution)
list(TRANSFORM mutated REPLACE ".+" "${faults}/\\0.cpp")
add_custom_command(OUTPUT mutants.cpp
  COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/mutate.py mutants.cpp ${mutated}
  DEPENDS mutate.py ${mutated})
add_library(mutants STATIC mutants.cpp ${faults}/catalogue.cpp ${faults}/u.cpp ${faults}/upsilon.cpp)
target_include_directories(mutants PUBLIC ${faults} ${faults}/.. ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(mutants PUBLIC closurecheck::closurecheck)
target_compile_options(mutants PRIVATE -w -Wno-narrowing)

closurecheck_program(bench_faults SOURCES faults.cpp hunt.cpp LINK mutants fmt::fmt)
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  execute_process(
    COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libclang_rt.fuzzer_no_main-${CMAKE_SYSTEM_PROCESSOR}.a
    OUTPUT_VARIABLE libfuzzer OUTPUT_STRIP_TRAILING_WHITESPACE)
  target_compile_options(mutants PRIVATE -fsanitize=fuzzer-no-link)
  target_link_libraries(bench_faults PRIVATE ${libfuzzer})
endif()
add_test(NAME bench.mutants COMMAND bench_faults 1 tune flat/)
set_tests_properties(bench.mutants PROPERTIES PASS_REGULAR_EXPRESSION "mutants +default mix +[1-9]")
