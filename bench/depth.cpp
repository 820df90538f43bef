// Each operation on deep values at two depths, on a stack of 1 MB: linear time shows as a ratio
// near 10.
//
//   bench_depth [DEPTH]

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>

#include "closurecheck/closurecheck.h"

namespace closurecheck::bench {
namespace {

struct Shape {
  const char* name;
  std::string before;
  std::string middle;
  std::string after;

  std::string text(std::size_t depth) const {
    std::string all;
    for (std::size_t i = 0; i < depth; ++i) all += before;
    all += middle;
    for (std::size_t i = 0; i < depth; ++i) all += after;
    return all;
  }
};

constexpr std::array operations{"parse", "print",   "compare", "read back",
                                "beta",  "krivine", "shrink",  "destroy"};

std::vector<double> secondsFor(const std::string& text) {
  std::vector<double> seconds;
  const auto time = [&](const auto& operation) {
    const auto start = std::chrono::steady_clock::now();
    if (!operation()) throw Error(std::string(operations.at(seconds.size())) + " went wrong");
    seconds.push_back(
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  };
  Closure closure;
  const Closure copy = parseClosure(text);
  const Limits limits{.memory = 4'000'000'000};
  time([&] { return (closure = parseClosure(text)).size() > 0; });
  time([&] { return !print(closure).empty(); });
  time([&] { return closure == copy; });
  time([&] { return readBack(closure, limits).size() > 0; });
  time([&] { return reduce(closure, Strategy::Normal, limits).finished(); });
  time([&] { return run(Reference::Krivine, closure, {.limits = limits}).finished(); });
  time([&] {
    return minimise(closure, {}, [](const Closure& smaller) {
             return smaller.size() > 4;
           }).size() <= 5;
  });
  time([&] { return (closure = Closure()).size() == 1; });
  return seconds;
}

/// In a new process, so that no measurement inherits the heap of another.
std::vector<double> secondsAfresh(const Shape& shape, std::size_t depth) {
  std::array<int, 2> ends{};
  std::vector<double> seconds(operations.size());
  const auto bytes = static_cast<ssize_t>(seconds.size() * sizeof(double));
  if (pipe(ends.data()) != 0) throw Error("no pipe");
  if (fork() == 0)
    _exit(write(ends[1], secondsFor(shape.text(depth)).data(), bytes) == bytes ? 0 : 1);
  close(ends[1]);
  if (read(ends[0], seconds.data(), bytes) != bytes)
    throw Error(std::string(shape.name) + " did not finish");
  close(ends[0]);
  wait(nullptr);
  return seconds;
}

void runAll(std::size_t depth) {
  fmt::print("Seconds at depth {}, and their ratio to those at a tenth of it.\n{:<14}", depth, "");
  for (const char* operation : operations) fmt::print("{:>13}", operation);
  for (const Shape& shape :
       {Shape{"binders", "\\", "(\\0) 0", ""}, Shape{"functions", "", "(\\0)", " 0"},
        Shape{"arguments", "(\\0) (", "0", ")"}, Shape{"parentheses", "(", "0", ")"},
        Shape{"environments", "<\\1, [", "<0, []>", "]>"}}) {
    const std::vector<double> shallow = secondsAfresh(shape, depth / 10);
    const std::vector<double> deep = secondsAfresh(shape, depth);
    fmt::print("\n{:<14}", shape.name);
    for (std::size_t i = 0; i < deep.size(); ++i) {
      fmt::print("{:>7.2f} {:>5}", deep[i],
                 deep[i] < 0.005 ? "" : fmt::format("x{:.0f}", deep[i] / shallow[i]));
    }
    std::fflush(stdout);
  }
  fmt::print("\n");
}

}  // namespace
}  // namespace closurecheck::bench

int main(int count, char** words) {
  const rlimit oneMegabyte{1 << 20, 1 << 20};
  setrlimit(RLIMIT_STACK, &oneMegabyte);
  closurecheck::bench::runAll(count > 1 ? std::stoul(words[1]) : 10'000'000);
}
