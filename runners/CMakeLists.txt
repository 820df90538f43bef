closurecheck_library(runners
  src/answer_picker.cpp
  src/batch_runner.cpp
  src/batch_starter.cpp
  src/conversation.cpp
  src/diagnostics.cpp
  src/evaluator.cpp
  src/forked_runner.cpp
  src/os/child.cpp
  src/os/files.cpp
  src/os/host.cpp
  src/os/idle_alarm.cpp
  src/os/launcher.cpp
  src/os/mishap_notes.cpp
  src/os/platform.cpp
  src/os/watchdog.cpp
  src/process_runner.cpp
  src/session.cpp
  src/suspect.cpp
  src/threaded_caller.cpp
  src/trouble.cpp)
target_link_libraries(closurecheck_runners PUBLIC closurecheck::lib Threads::Threads PRIVATE ${CMAKE_DL_LIBS})

