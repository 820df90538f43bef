add_library(closurecheck_faults STATIC
  bytecode.cpp catalogue.cpp cek.cpp flat.cpp interned.cpp krivine.cpp lazy.cpp named.cpp nameless.cpp
  nbe.cpp optimiser.cpp registers.cpp sharing_frames.cpp sharing_thunks.cpp substitution.cpp u.cpp upsilon.cpp)
target_include_directories(closurecheck_faults PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(closurecheck_faults PUBLIC closurecheck::closurecheck)
closurecheck_set_warnings(closurecheck_faults)
# GCC 12 takes an empty std::optional<Term> for an uninitialised one.
target_compile_options(closurecheck_faults PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

add_library(closurecheck_program_faults STATIC
  programs/catalogue.cpp programs/cells.cpp programs/dictionaries.cpp programs/inliner.cpp programs/lifting.cpp
  programs/tail_loops.cpp programs/upvalues.cpp programs/walker.cpp)
target_include_directories(closurecheck_program_faults PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(closurecheck_program_faults PUBLIC closurecheck::lib)
closurecheck_set_warnings(closurecheck_program_faults)
target_compile_options(closurecheck_program_faults PRIVATE -O1)
