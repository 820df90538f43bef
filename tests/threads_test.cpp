// Everything that runs on several threads. CI runs this under TSan.

#include <future>

#include "support.h"

namespace closurecheck {
namespace {

template <class Work>
void expectSameOnEveryThread(Work work) {
  std::array<std::future<decltype(work())>, 4> results;
  for (auto& result : results) result = std::async(std::launch::async, work);
  const auto expected = work();
  for (auto& result : results) EXPECT_EQ(result.get(), expected);
}

}  // namespace

TEST(Threads, ShareValues) {
  const Closure shared = parseClosure(R"(<0 0 0, [<\\1 (1 0), []>]>)");
  expectSameOnEveryThread([&] {
    return std::pair(run(Reference::U, shared).term, reduce(shared, Strategy::Normal).term);
  });
}

TEST(Threads, GrowTablesTogether) {
  expectSameOnEveryThread([] {
    std::string results;
    Random random(1);
    for (Size size = 2; size < 60; size += 7) {
      for (const Family& family : allFamilies())
        results += count(family, size).get_str() + print(sample(family, size, random));
    }
    return results + print(sample({}, 2000, random));
  });
}

TEST(Threads, FindTheSameFailureForAnyNumberOfJobs) {
  const auto machine = [](const Closure& closure) {
    return closure.size() % 40 == 0 ? Term::var(99) : reduce(closure, Strategy::CallByValue).term;
  };
  CheckOptions options{
      .strategy = Strategy::CallByValue, .seed = 1, .certify = 50, .isolate = false};
  const Report alone = agreesWithBeta(machine, options);
  options.jobs = 4;
  EXPECT_EQ(alone.verdict, Verdict::Failed);
  EXPECT_EQ(agreesWithBeta(machine, options).message(), alone.message());
}

TEST(Threads, TalkToTheirOwnChildren) {
  // A machine that echoes its case is right until the run goes on to one that needs a step.
  const Report report = checkCommand(
      {"cat"}, {.tests = 14, .seed = 1, .generator = Generator::Exhaustive, .jobs = 3});
  EXPECT_EQ(report.tests, 15);
  EXPECT_EQ(report.verdict, Verdict::Failed);
}

TEST(Threads, MeasureTheSameForAnyNumberOfJobs) {
  const StatsRow alone = measure(30, {.machine = Reference::U, .count = 500, .jobs = 1});
  const StatsRow together = measure(30, {.machine = Reference::U, .count = 500, .jobs = 4});
  for (const Summary& summary : alone.measures) {
    EXPECT_EQ(together[summary.name].histogram, summary.histogram);
    EXPECT_EQ(together[summary.name].high, summary.high);
  }
}

}  // namespace closurecheck
