closurecheck_library(properties
  src/cases/case.cpp
  src/cases/case_source.cpp
  src/cases/regressions.cpp
  src/cases/rulers.cpp
  src/check.cpp
  src/codec/diagnostics.cpp
  src/codec/protocol.cpp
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
  src/os/child.cpp
  src/os/conversation.cpp
  src/os/crash_note.cpp
  src/os/files.cpp
  src/os/launcher.cpp
  src/os/line_reader.cpp
  src/os/raw_print.cpp
  src/os/watchdog.cpp
  src/plan/option_table.cpp
  src/plan/option_values.cpp
  src/plan/plan.cpp
  src/run/coverage.cpp
  src/run/engine.cpp
  src/run/evidence.cpp
  src/run/limit_finder.cpp
  src/run/marks.cpp
  src/run/minimiser.cpp
  src/run/reproduce.cpp
  src/run/search.cpp
  src/run/slots.cpp
  src/run/symptom.cpp
  src/run/tally.cpp
  src/run/trial.cpp
  src/stats/stats.cpp
  src/subject/command_subject.cpp
  src/subject/forked_subject.cpp
  src/subject/function_subject.cpp
  src/subject/pace.cpp
  src/subject/process_subject.cpp)
target_include_directories(closurecheck_properties PRIVATE src)
target_link_libraries(closurecheck_properties
  PUBLIC closurecheck::lib closurecheck::machines closurecheck::generators Threads::Threads)
# A RapidCheck built from source keeps rapidcheck/gtest.h in a target of its own.
if(TARGET rapidcheck_gtest)
  target_link_libraries(closurecheck_properties INTERFACE $<BUILD_INTERFACE:rapidcheck_gtest>)
endif()
