closurecheck_library(properties
  src/check.cpp
  src/engine/case.cpp
  src/engine/case_source.cpp
  src/engine/engine.cpp
  src/engine/expectation.cpp
  src/engine/function_subject.cpp
  src/engine/minimiser.cpp
  src/engine/regressions.cpp
  src/engine/reproduce.cpp
  src/engine/search.cpp
  src/engine/settings.cpp
  src/engine/suggestions.cpp
  src/engine/trial.cpp
  src/engine/wrong_step.cpp
  src/files.cpp
  src/laws/law.cpp
  src/laws/machine_laws.cpp
  src/laws/state_generators.cpp
  src/laws/upsilon_generators.cpp
  src/laws/upsilon_laws.cpp
  src/names.cpp
  src/process/child.cpp
  src/process/conversation.cpp
  src/process/process_subject.cpp
  src/process/protocol.cpp
  src/report.cpp
  src/stats.cpp)
target_link_libraries(closurecheck_properties
  PUBLIC closurecheck::lib closurecheck::machines closurecheck::generators Threads::Threads)
# A RapidCheck built from source keeps rapidcheck/gtest.h in a target of its own.
if(TARGET rapidcheck_gtest)
  target_link_libraries(closurecheck_properties INTERFACE $<BUILD_INTERFACE:rapidcheck_gtest>)
endif()
