closurecheck_library(engine
  src/account.cpp
  src/check.cpp
  src/distinct_faults.cpp
  src/drawing.cpp
  src/evidence.cpp
  src/fault_finder.cpp
  src/limit_finder.cpp
  src/minimiser.cpp
  src/reproduce.cpp
  src/search.cpp
  src/slow_cases.cpp
  src/subject.cpp
  src/trial.cpp
  src/verdict.cpp)
target_link_libraries(closurecheck_engine PUBLIC closurecheck::runners)
