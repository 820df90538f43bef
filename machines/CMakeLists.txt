closurecheck_library(machines
  src/cek.cpp
  src/krivine.cpp
  src/lazy.cpp
  src/lazy_profile.cpp
  src/lazy_read_back.cpp
  src/reference.cpp
  src/strong_cek.cpp
  src/u_environment.cpp
  src/u_machine.cpp
  src/u_print.cpp
  src/u_read_back.cpp
  src/upsilon.cpp
  src/upsilon_print.cpp
  src/upsilon_term.cpp)
target_link_libraries(closurecheck_machines PUBLIC closurecheck::lib)
