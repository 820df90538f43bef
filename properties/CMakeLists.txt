include(embed_dialects.cmake)

closurecheck_library(properties
  ${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp
  src/check.cpp
  src/closures/case_source.cpp
  src/closures/closure_kind.cpp
  src/closures/features.cpp
  src/closures/machines.cpp
  src/closures/measure.cpp
  src/closures/oracle.cpp
  src/closures/probes.cpp
  src/codec/answers.cpp
  src/codec/codec.cpp
  src/codec/grammar_codec.cpp
  src/codec/name_supply.cpp
  src/detect/detect.cpp
  src/detect/first_contact.cpp
  src/detect/inquiry.cpp
  src/detect/known_syntaxes.cpp
  src/detect/quiz.cpp
  src/detect/sighting.cpp
  src/dialect/dialect.cpp
  src/explain/closure_findings.cpp
  src/explain/fields.cpp
  src/explain/findings.cpp
  src/explain/hints.cpp
  src/explain/program_findings.cpp
  src/explain/program_hints.cpp
  src/explain/program_report.cpp
  src/explain/report.cpp
  src/explain/wrong_step.cpp
  src/laws/law.cpp
  src/laws/machine_laws.cpp
  src/laws/program_laws.cpp
  src/laws/state_generators.cpp
  src/laws/upsilon_generators.cpp
  src/laws/upsilon_laws.cpp
  src/passes.cpp
  src/passes/foreign_judge.cpp
  src/passes/pass_kind.cpp
  src/plan/option_table.cpp
  src/plan/option_values.cpp
  src/plan/plan.cpp
  src/programs/program_events.cpp
  src/programs/program_kind.cpp
  src/programs/program_measure.cpp
  src/programs/program_probes.cpp
  src/programs/program_subjects.cpp
  src/runs/both_kinds.cpp
  src/runs/closure_run.cpp
  src/runs/program_run.cpp
  src/runs/run.cpp
  src/stats.cpp
  src/subjects/subjects.cpp
  src/towers/judge.cpp
  src/towers/tower_check.cpp
  src/towers/tower_kind.cpp)
target_include_directories(closurecheck_properties PRIVATE src ${PROJECT_SOURCE_DIR})
target_link_libraries(closurecheck_properties
  PUBLIC closurecheck::lib closurecheck::machines closurecheck::generators closurecheck::engine)
# A RapidCheck built from source keeps rapidcheck/gtest.h in a target of its own.
if(TARGET rapidcheck_gtest)
  target_link_libraries(closurecheck_properties INTERFACE $<BUILD_INTERFACE:rapidcheck_gtest>)
endif()
