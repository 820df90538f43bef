closurecheck_require(CLI11 CLI11::CLI11 libcli11-dev cli11 cli11)
closurecheck_require(nlohmann_json nlohmann_json::nlohmann_json nlohmann-json3-dev nlohmann-json nlohmann-json)
closurecheck_require(fmt fmt::fmt libfmt-dev fmt fmt)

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
    src/programs.cpp
    src/replay_command.cpp
    src/results.cpp
    src/shrink.cpp
    src/slips.cpp
    src/source.cpp
    src/stats.cpp
    src/tables.cpp
    src/values.cpp
  LINK CLI11::CLI11 nlohmann_json::nlohmann_json
    $<IF:$<BOOL:${CLOSURECHECK_STANDALONE}>,fmt::fmt-header-only,fmt::fmt>)
add_executable(closurecheck::cli ALIAS closurecheck_cli)
set_target_properties(closurecheck_cli PROPERTIES OUTPUT_NAME closurecheck EXPORT_NAME cli)
target_compile_definitions(closurecheck_cli PRIVATE CLOSURECHECK_VERSION="${PROJECT_VERSION}"
  CLOSURECHECK_DATE="${CLOSURECHECK_DATE}")
if(CMAKE_CXX_FLAGS MATCHES "sanitize")
  closurecheck_leave_unoptimised(closurecheck_cli)
endif()

# The command writes its own manual page and completions, so they cannot fall behind its options.
if(CLOSURECHECK_INSTALL AND (NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR))
  function(closurecheck_document file folder)
    # Where the command is built in this folder, the script for bash must not overwrite it.
    string(REPLACE ".bash" "" name ${file})
    add_custom_command(TARGET closurecheck_cli POST_BUILD
      COMMAND ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:closurecheck_cli> ${ARGN} > ${file}
      WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}
      VERBATIM)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${file} DESTINATION ${folder} RENAME ${name})
  endfunction()
  closurecheck_document(closurecheck.1 ${CMAKE_INSTALL_MANDIR}/man1 manual)
  closurecheck_document(closurecheck.bash ${CMAKE_INSTALL_DATADIR}/bash-completion/completions completion bash)
  closurecheck_document(_closurecheck ${CMAKE_INSTALL_DATADIR}/zsh/site-functions completion zsh)
  closurecheck_document(closurecheck.fish ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d completion fish)
endif()
