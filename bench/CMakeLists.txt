closurecheck_require(benchmark benchmark::benchmark_main libbenchmark-dev)
closurecheck_require(fmt fmt::fmt libfmt-dev)

closurecheck_program(bench_speed SOURCES speed.cpp checking.cpp LINK benchmark::benchmark_main)
target_compile_definitions(bench_speed PRIVATE CLOSURECHECK_COMMAND="$<TARGET_FILE:closurecheck::cli>")
target_include_directories(bench_speed PRIVATE ${PROJECT_SOURCE_DIR}/properties/src)
add_dependencies(bench_speed closurecheck_cli)

closurecheck_program(bench_faults SOURCES faults.cpp LINK closurecheck_faults fmt::fmt)
closurecheck_program(bench_false_alarms SOURCES false_alarms.cpp LINK closurecheck_faults)
closurecheck_program(bench_depth SOURCES depth.cpp LINK fmt::fmt)
