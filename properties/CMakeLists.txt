closurecheck_library(properties
  src/law.cpp
  src/machine_laws.cpp
  src/program_laws.cpp
  src/state_generators.cpp
  src/stats.cpp
  src/upsilon_generators.cpp
  src/upsilon_laws.cpp)
target_link_libraries(closurecheck_properties PUBLIC closurecheck::check)
# A RapidCheck built from source keeps rapidcheck/gtest.h in a target of its own.
if(TARGET rapidcheck_gtest)
  target_link_libraries(closurecheck_properties INTERFACE $<BUILD_INTERFACE:rapidcheck_gtest>)
endif()
