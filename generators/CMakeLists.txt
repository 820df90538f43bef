closurecheck_library(generators
  src/arbitrary.cpp
  src/code.cpp
  src/counting/counting.cpp
  src/counting/holonomic.cpp
  src/counting/ranking.cpp
  src/counting/tables.cpp
  src/decode.cpp
  src/family.cpp
  src/live/behaviour.cpp
  src/live/deeds.cpp
  src/live/live.cpp
  src/live/program.cpp
  src/live/wide.cpp
  src/live/wide_shapes.cpp
  src/live/writer.cpp
  src/sampling/asymptotics.cpp
  src/sampling/binomial.cpp
  src/sampling/boltzmann.cpp
  src/sampling/exact_size.cpp
  src/sampling/features.cpp
  src/sampling/forest.cpp
  src/sampling/generating_functions.cpp
  src/sampling/node_types.cpp
  src/sampling/recursive.cpp
  src/sampling/sampling.cpp
  src/sampling/tuning.cpp
  src/shrinking/candidates.cpp
  src/shrinking/closure_passes.cpp
  src/shrinking/run_passes.cpp
  src/shrinking/shrink.cpp
  src/shrinking/sites.cpp
  src/shrinking/term_passes.cpp)
target_link_libraries(closurecheck_generators PUBLIC closurecheck::lib closurecheck::gmp rapidcheck)
# Fused multiply-add would round differently, and one seed must give one sample everywhere.
target_compile_options(closurecheck_generators PRIVATE -ffp-contract=off)
