include(embed_dialects.cmake)

closurecheck_library(properties
  ${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp
  src/cases/case.cpp
  src/cases/case_source.cpp
  src/cases/regressions.cpp
  src/check.cpp
  src/codec/answer_picker.cpp
  src/codec/diagnostics.cpp
  src/codec/dialect_text.cpp
  src/codec/name_supply.cpp
  src/codec/protocol.cpp
  src/codec/term_reader.cpp
  src/codec/term_writer.cpp
  src/detect/detect.cpp
  src/detect/first_contact.cpp
  src/detect/guess.cpp
  src/detect/quiz.cpp
  src/detect/sighting.cpp
  src/detect/spellings.cpp
  src/dialect/dialect.cpp
  src/dialect/keys.cpp
  src/dialect/pattern.cpp
  src/dialect/toml_file.cpp
  src/explain/counterexample.cpp
  src/explain/hints.cpp
  src/explain/report.cpp
  src/explain/wrong_step.cpp
  src/laws/law.cpp
  src/laws/machine_laws.cpp
  src/laws/state_generators.cpp
  src/laws/upsilon_generators.cpp
  src/laws/upsilon_laws.cpp
  src/names.cpp
  src/oracle/expectation.cpp
  src/oracle/judge.cpp
  src/oracle/measure.cpp
  src/os/channel.cpp
  src/os/child.cpp
  src/os/conversation.cpp
  src/os/crash_note.cpp
  src/os/files.cpp
  src/os/host.cpp
  src/os/launcher.cpp
  src/os/line_reader.cpp
  src/os/platform.cpp
  src/os/temporary_folder.cpp
  src/os/watchdog.cpp
  src/plan/option_table.cpp
  src/plan/option_values.cpp
  src/plan/plan.cpp
  src/run/account.cpp
  src/run/climber.cpp
  src/run/coverage.cpp
  src/run/engine.cpp
  src/run/evidence.cpp
  src/run/exercise.cpp
  src/run/fault_finder.cpp
  src/run/greeting.cpp
  src/run/investigation.cpp
  src/run/limit_finder.cpp
  src/run/minimiser.cpp
  src/run/probe.cpp
  src/run/reproduce.cpp
  src/run/search.cpp
  src/run/slots.cpp
  src/run/slow_cases.cpp
  src/run/tally.cpp
  src/run/tower_search.cpp
  src/run/trial.cpp
  src/sharing/sharing_cases.cpp
  src/sharing/tower.cpp
  src/stats/stats.cpp
  src/subject/batch_subject.cpp
  src/subject/command_subject.cpp
  src/subject/evaluator.cpp
  src/subject/forked_subject.cpp
  src/subject/function_subject.cpp
  src/subject/pace.cpp
  src/subject/process_subject.cpp
  src/subject/session.cpp
  src/subject/trouble.cpp)
target_include_directories(closurecheck_properties PRIVATE src)
target_link_libraries(closurecheck_properties
  PUBLIC closurecheck::lib closurecheck::machines closurecheck::generators Threads::Threads
  PRIVATE ${CMAKE_DL_LIBS})
# A RapidCheck built from source keeps rapidcheck/gtest.h in a target of its own.
if(TARGET rapidcheck_gtest)
  target_link_libraries(closurecheck_properties INTERFACE $<BUILD_INTERFACE:rapidcheck_gtest>)
endif()

# toml++ is compiled into the library, so that users of an installed one do not need it.
find_path(TOMLPLUSPLUS_INCLUDE_DIR toml++/toml.h)
if(TOMLPLUSPLUS_INCLUDE_DIR)
  target_include_directories(closurecheck_properties SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIR})
elseif(PROJECT_IS_TOP_LEVEL)
  closurecheck_missing(closurecheck_MISSING toml++ libtomlplusplus-dev tomlplusplus tomlplusplus)
  message(FATAL_ERROR "${closurecheck_MISSING}")
else()
  # Projects that took an earlier release as source must keep building.
  message(STATUS "closurecheck: toml++ was not found, so dialects are left out")
  target_compile_definitions(closurecheck_properties PRIVATE CLOSURECHECK_WITHOUT_TOML)
endif()
