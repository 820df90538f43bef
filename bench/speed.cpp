// Generators, samplers and counting, each beside its baseline.

#include <benchmark/benchmark.h>
#include <malloc.h>

#include "closurecheck/closurecheck.h"
#include "combinators.h"

namespace closurecheck::bench {
namespace {

constexpr Family plainClosures{ValueKind::Closure};
constexpr Family closedClosures{ValueKind::Closure, Scope::closed()};

void perUnit(benchmark::State& state, double units) {
  state.counters["per_unit"] = {units, benchmark::Counter::kIsRate | benchmark::Counter::kInvert};
}

/// Must run first, while no table exists.
void firstClosure(benchmark::State& state) {
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(rc::gen::arbitrary<Closure>()(rc::Random(1), 100).value());
    benchmark::DoNotOptimize(rc::gen::arbitrary<ClosedClosure>()(rc::Random(1), 100).value());
  }
}
BENCHMARK(firstClosure)->Iterations(1)->Unit(benchmark::kMillisecond);

template <class T>
void generate(benchmark::State& state, const rc::Gen<T>& generator) {
  rc::Random random(1);
  double units = 0;
  int size = 0;
  for ([[maybe_unused]] auto iteration : state) {
    units += static_cast<double>(generator(random.split(), size++ % 101).value().size());
  }
  perUnit(state, units);
}
BENCHMARK_CAPTURE(generate, arbitrary_closure, rc::gen::arbitrary<Closure>());
BENCHMARK_CAPTURE(generate, arbitrary_closed_closure, rc::gen::arbitrary<ClosedClosure>());
BENCHMARK_CAPTURE(generate, combinator_closure, combinatorClosure());
BENCHMARK_CAPTURE(generate, vector_of_int, rc::gen::arbitrary<std::vector<int>>());

double bytesInUse() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

/// Times drawing and destroying, after the set-up.
void draw(benchmark::State& state, Family family, const SampleOptions& options) {
  // Otherwise only the largest sizes would pay for fresh pages from the system at every draw.
  mallopt(M_TRIM_THRESHOLD, -1);
  mallopt(M_MMAP_MAX, 0);
  const Sampler sampler(family, state.range(0), options);
  Random random(1);
  {
    const double before = bytesInUse();
    const Value kept = sampler(random);
    state.counters["bytes_per_unit"] =
        (bytesInUse() - before) / static_cast<double>(naturalSize(kept));
  }
  double units = 0;
  for ([[maybe_unused]] auto iteration : state)
    units += static_cast<double>(naturalSize(sampler(random)));
  perUnit(state, units);
}

void inMilliseconds(benchmark::internal::Benchmark* sizes) {
  sizes->Unit(benchmark::kMillisecond)->MinTime(2);
}

const SampleOptions recursive{.method = Method::Recursive};
const SampleOptions exact{.method = Method::Boltzmann};
const SampleOptions window{.tolerance = 0.1};
/// Weights that differ from 1 only in the last place force plain rejection.
const SampleOptions rejection{.weights = {1, 1, 1, 1, 1 + 1e-15}};
const SampleOptions rejectionInWindow{.tolerance = 0.1, .weights = rejection.weights};

BENCHMARK_CAPTURE(draw, plain_recursive, plainClosures, recursive)
    ->Arg(1000)
    ->Apply(inMilliseconds);
BENCHMARK_CAPTURE(draw, plain_rejection, plainClosures, rejection)
    ->Arg(1000)
    ->Apply(inMilliseconds);
BENCHMARK_CAPTURE(draw, plain_exact, plainClosures, exact)
    ->Arg(1000)
    ->Arg(1'000'000)
    ->Apply(inMilliseconds);
BENCHMARK_CAPTURE(draw, closed_recursive, closedClosures, recursive)
    ->Arg(200)
    ->Apply(inMilliseconds);
BENCHMARK_CAPTURE(draw, closed_rejection, closedClosures, rejection)
    ->Arg(1000)
    ->Apply(inMilliseconds);
BENCHMARK_CAPTURE(draw, closed_exact, closedClosures, exact)
    ->RangeMultiplier(10)
    ->Range(1000, 10'000'000)
    ->Apply(inMilliseconds);
BENCHMARK_CAPTURE(draw, closed_term_exact, Family{ValueKind::Term, Scope::closed()}, exact)
    ->Arg(1'000'000)
    ->Apply(inMilliseconds);
BENCHMARK_CAPTURE(draw, plain_window, plainClosures, window)->Arg(100'000)->Apply(inMilliseconds);
BENCHMARK_CAPTURE(draw, closed_window, closedClosures, window)->Arg(100'000)->Apply(inMilliseconds);
BENCHMARK_CAPTURE(draw, closed_window_rejection, closedClosures, rejectionInWindow)
    ->Arg(100'000)
    ->Apply(inMilliseconds);

/// Runs once, for tables are kept. The sampling above has made those of closed closures up to 200.
void countOnce(benchmark::State& state, Family family) {
  for ([[maybe_unused]] auto iteration : state)
    benchmark::DoNotOptimize(count(family, state.range(0)));
}
BENCHMARK_CAPTURE(countOnce, one_open_closures, Family{ValueKind::Closure, Scope::open(1)})
    ->Arg(200)
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(countOnce, closed_closures, closedClosures)
    ->Arg(1000)
    ->Iterations(1)
    ->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(countOnce, plain_environments, Family{ValueKind::Environment})
    ->Arg(100'000)
    ->Iterations(1)
    ->Unit(benchmark::kSecond);

}  // namespace
}  // namespace closurecheck::bench
