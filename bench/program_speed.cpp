// What it costs to generate and interpret a program, beside a case of `check --machine krivine`.
// The two take turns, and each figure is the median of its turns.

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <new>

#include "closurecheck/check.h"
#include "closurecheck/program_check.h"

namespace closurecheck::bench {
namespace {

std::size_t bytesAllocated = 0;

struct CaseCost {
  std::vector<double> microseconds;
  double bytes = 0;

  template <class Work>
  void measure(std::uint64_t cases, Work work) {
    const std::size_t before = bytesAllocated;
    const auto start = std::chrono::steady_clock::now();
    work(cases);
    const std::chrono::duration<double, std::micro> taken =
        std::chrono::steady_clock::now() - start;
    microseconds.push_back(taken.count() / static_cast<double>(cases));
    bytes = static_cast<double>(bytesAllocated - before) / static_cast<double>(cases);
  }

  double median() {
    std::sort(microseconds.begin(), microseconds.end());
    return microseconds[microseconds.size() / 2];
  }
};

void compareCosts() {
  constexpr int turns = 7;
  constexpr std::uint64_t closuresInTurn = 100'000;
  constexpr Size nodesInTurn = 2'500'000;
  constexpr std::array<Size, 4> sizes{125, 1'250, 12'500, 125'000};
  CaseCost krivine;
  CaseCost wholeCheck;
  std::array<CaseCost, sizes.size()> costs;
  for (int turn = 0; turn < turns; ++turn) {
    krivine.measure(closuresInTurn, [](std::uint64_t tests) {
      if (!checkReference(Reference::Krivine,
                          {.strategy = Strategy::WeakHead, .tests = tests, .seed = 1}))
        std::abort();
    });
    wholeCheck.measure(nodesInTurn / sizes[0], [](std::uint64_t tests) {
      if (!checkReference(programs::Reference::Cesk, {.tests = tests, .seed = 1})) std::abort();
    });
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      costs.at(i).measure(nodesInTurn / sizes.at(i), [&](std::uint64_t count) {
        for (Random random(1); count > 0; --count) {
          if (interpret(sampleProgram({.size = sizes.at(i), .wideShare = 0}, random)).empty())
            std::abort();
        }
      });
    }
  }
  const double unit = krivine.median();
  fmt::print("a case of check --machine krivine {:9.1f} us\n", unit);
  fmt::print("a case of check --machine cesk    {:9.1f} us, {:.1f} times that\n",
             wholeCheck.median(), wholeCheck.median() / unit);
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    CaseCost& cost = costs.at(i);
    fmt::print("a program of {:6} nodes         {:9.1f} us, {:.1f} times {}; {:.0f} kB allocated\n",
               sizes.at(i), cost.median(),
               cost.median() / (i == 0 ? unit : costs.at(i - 1).median()),
               i == 0 ? "Krivine's case" : "the last", cost.bytes / 1000);
  }
}

}  // namespace
}  // namespace closurecheck::bench

void* operator new(std::size_t bytes) {
  closurecheck::bench::bytesAllocated += bytes;
  if (void* memory = std::malloc(std::max<std::size_t>(bytes, 1))) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
  std::free(memory);
}

int main() { closurecheck::bench::compareCosts(); }
