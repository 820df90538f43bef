closurecheck_require(CLI11 CLI11::CLI11 libcli11-dev)
closurecheck_require(nlohmann_json nlohmann_json::nlohmann_json nlohmann-json3-dev)
closurecheck_require(fmt fmt::fmt libfmt-dev)

closurecheck_program(closurecheck_cli
  SOURCES
    src/arguments.cpp
    src/check.cpp
    src/completion.cpp
    src/destinations.cpp
    src/detect.cpp
    src/dialect.cpp
    src/evaluate.cpp
    src/generate.cpp
    src/html.cpp
    src/interruption.cpp
    src/json.cpp
    src/junit.cpp
    src/main.cpp
    src/manual.cpp
    src/markup.cpp
    src/output.cpp
    src/plot.cpp
    src/replay_command.cpp
    src/results.cpp
    src/slips.cpp
    src/source.cpp
    src/stats.cpp
    src/tables.cpp
    src/values.cpp
  LINK CLI11::CLI11 nlohmann_json::nlohmann_json fmt::fmt)
add_executable(closurecheck::cli ALIAS closurecheck_cli)
set_target_properties(closurecheck_cli PROPERTIES OUTPUT_NAME closurecheck EXPORT_NAME cli)
# Nearly all of this object is CLI11, which is not ours to check and takes long under UBSan.
set_source_files_properties(src/arguments.cpp PROPERTIES
  COMPILE_OPTIONS -fno-sanitize=undefined
  COMPILE_DEFINITIONS CLOSURECHECK_VERSION="${PROJECT_VERSION}")
