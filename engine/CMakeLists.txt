closurecheck_library(engine
  src/account.cpp
  src/cause.cpp
  src/descent.cpp
  src/earlier_cases.cpp
  src/engine.cpp
  src/evidence.cpp
  src/findings.cpp
  src/known_cases.cpp
  src/limit_finder.cpp
  src/minimiser.cpp
  src/reproduce.cpp
  src/search.cpp
  src/slow_cases.cpp
  src/small_cases.cpp
  src/subject.cpp
  src/trial.cpp)
target_link_libraries(closurecheck_engine PUBLIC closurecheck::runners)
