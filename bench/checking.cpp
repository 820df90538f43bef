// What a case of a check costs: in this process, part by part, and over the line protocol.

#include <benchmark/benchmark.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>

#include "closurecheck/check.h"
#include "closurecheck/detail/plan.h"
#include "closures/case_source.h"
#include "closures/oracle.h"

namespace closurecheck::bench {
namespace {

constexpr std::uint64_t cases = 100'000;
const CheckOptions options{.strategy = Strategy::WeakHead, .tests = cases, .seed = 1};

Term krivine(const Closure& closure) {
  KrivineMachine machine(closure);
  while (machine.step()) continue;
  return machine.readBack({.size = detail::unbounded});
}

template <class Work>
void timeCases(benchmark::State& state, Work work) {
  for ([[maybe_unused]] auto iteration : state) work();
  const auto total = static_cast<double>(cases * state.iterations());
  state.counters["per_case"] = {total, benchmark::Counter::kIsRate | benchmark::Counter::kInvert};
}

/// In this process, or with an argument of 1 in a child.
void wholeCheck(benchmark::State& state) {
  CheckOptions own = options;
  own.isolate = state.range(0) == 1;
  timeCases(state, [&] {
    if (!agreesWithBeta(krivine, own)) state.SkipWithError("the check did not pass");
  });
}

/// Runs the first 1, 2 or 3 stages of a case: generator, oracle, machine.
void stages(benchmark::State& state) {
  const detail::ClosurePlan plan(options, detail::Target::Function);
  const detail::Codec codec(plan.format);
  const detail::CaseSource source(plan.draws, codec);
  timeCases(state, [&] {
    for (std::uint64_t slot = 0; slot < cases; ++slot) {
      const detail::ClosureCase next = source.at(slot).value();
      if (state.range(0) >= 2 && detail::expectationFor(next, plan.claim).finished() &&
          state.range(0) == 3) {
        benchmark::DoNotOptimize(krivine(next.closure));
      }
    }
  });
  state.SetLabel(
      std::array{"generator", "generator and oracle", "generator, oracle and machine"}.at(
          state.range(0) - 1));
}

void overProtocol(benchmark::State& state) {
  timeCases(state, [&] {
    if (!checkCommand({CLOSURECHECK_COMMAND, "eval", "--protocol", "--machine", "krivine"},
                      options)) {
      state.SkipWithError("the check did not pass");
    }
  });
}

void pipeRoundTrip(benchmark::State& state) {
  std::array<int, 2> there{};
  std::array<int, 2> back{};
  std::array<char, 100> line{};
  if (pipe(there.data()) != 0 || pipe(back.data()) != 0) return state.SkipWithError("no pipe");
  const auto pass = [&](int from, int to) {
    return read(from, line.data(), line.size()) > 0 && write(to, line.data(), line.size()) > 0;
  };
  if (fork() == 0) {
    close(there[1]);
    while (pass(there[0], back[1])) continue;
    _exit(0);
  }
  if (write(there[1], line.data(), line.size()) < 0) return state.SkipWithError("no echo");
  timeCases(state, [&] {
    for (std::uint64_t i = 0; i < cases; ++i) pass(back[0], there[1]);
  });
  close(there[1]);
  wait(nullptr);
}

void byTheClock(benchmark::internal::Benchmark* timed) {
  timed->UseRealTime()->Unit(benchmark::kMillisecond);
}

BENCHMARK(wholeCheck)->DenseRange(0, 1)->Apply(byTheClock);
BENCHMARK(stages)->DenseRange(1, 3)->Apply(byTheClock);
BENCHMARK(pipeRoundTrip)->Apply(byTheClock);
BENCHMARK(overProtocol)->Apply(byTheClock);

}  // namespace
}  // namespace closurecheck::bench
