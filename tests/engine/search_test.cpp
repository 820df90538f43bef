// Which cases are tried, and what a pass rests on.

#include <unistd.h>

#include <cstdio>
#include <mutex>

#include "fake_runner.h"

namespace closurecheck::detail::toy {

struct Searching : EngineTest {
  std::multiset<Numbers> casesUnder(const Schedule& schedule) {
    std::multiset<Numbers> seen;
    std::mutex mutex;
    settings.schedule = schedule;
    settings.limitPolicy = LimitPolicy::Fail;
    const auto isDeclined = [&](const Numbers& numbers) {
      const std::lock_guard lock(mutex);
      seen.insert(numbers);
      return sumOf(numbers) % 3 == 0;
    };
    EXPECT_EQ(check(when(isDeclined, Declined())).verdict(), Verdict::Passed);
    return seen;
  }
};

TEST_F(Searching, ARightMachinePassesWithItsCounts) {
  const Findings found = check(isRight);
  EXPECT_EQ(found.verdict(), Verdict::Passed);
  EXPECT_EQ(found.tally.tests, 100);
  EXPECT_EQ(found.tally.sources.at("toy"), 100);
  EXPECT_TRUE(found.trouble.empty() && found.limits.empty() && found.missedFeatures.empty());
}

TEST_F(Searching, JobsAndShardsTryTheSameCases) {
  const std::multiset<Numbers> whole = casesUnder({.tests = 900});
  EXPECT_EQ(casesUnder({.tests = 900, .jobs = 3}), whole);
  std::multiset<Numbers> parts;
  for (std::uint64_t first = 0; first < 3; ++first)
    parts.merge(casesUnder({.tests = 900, .firstSlot = first, .shards = 3}));
  EXPECT_EQ(parts, whole);
}

TEST_F(Searching, TheFirstFailureIsTheSameForAnyNumberOfJobs) {
  const Habit rare = when([](const Numbers& numbers) { return sumOf(numbers) % 41 == 40; }, wrong);
  settings.schedule.tests = 1000;
  const Findings alone = check(rare);
  settings.schedule.jobs = 4;
  const Findings shared = check(rare);
  EXPECT_GT(alone.tally.tests, 4);
  EXPECT_EQ(shared.tally.tests, alone.tally.tests);
  EXPECT_EQ(shared.witness.value().foundSize, alone.witness.value().foundSize);
}

TEST_F(Searching, AShortRunGoesOnUntilItHasEvidence) {
  settings.schedule.tests = 1;
  const Findings found = check(isRight);
  EXPECT_EQ(found.verdict(), Verdict::Passed);
  EXPECT_EQ(found.tally.withStep, 8);
}

TEST_F(Searching, DeclinedCasesAreNoEvidence) {
  for (const std::uint64_t tests : {5, 100}) {
    settings.schedule.tests = tests;
    EXPECT_TRUE(has(reasonOf(check(fromLength(1, Declined()))).words, "cases; let it answer"));
    EXPECT_TRUE(
        has(reasonOf(check(fromLength(2, Declined()))).words, "cases that add; let it add"));
  }
}

TEST_F(Searching, APassNamesTheFeaturesThatWereNeverAnswered) {
  const auto hasSeven = [](const Numbers& numbers) {
    return std::count(numbers.begin(), numbers.end(), 7) > 0;
  };
  const Findings found = check(when(hasSeven, Declined()));
  EXPECT_EQ(found.verdict(), Verdict::Passed);
  EXPECT_EQ(found.missedFeatures, std::vector<std::string>{"a seven"});
  EXPECT_EQ(countOf(found, Fate::Declined), found.tally.declined);
}

TEST_F(Searching, TheTimeEndsTheSearchButGrantsNoPass) {
  settings.schedule = {.tests = unbounded, .time = 60};
  secondsFor = [](const Numbers&) { return 1.0; };
  EXPECT_EQ(check(isRight).tally.tests, 60);
  secondsFor = [](const Numbers&) { return 20.0; };
  EXPECT_EQ(reasonOf(check(isRight)).remedy, Remedy::RaiseTime);
}

TEST_F(Searching, AStoredCaseComesFirstAndMustBeAnswered) {
  stored = kind.load("5 5 500", "", 1);
  const auto isStored = [](const Numbers& numbers) { return largestOf(numbers) == 500; };
  const Findings declined = check(when(isStored, Declined()));
  EXPECT_TRUE(has(reasonOf(declined).words, "was not tested: the machine declined it"));
  EXPECT_EQ(declined.warnings.at(0).words, "5 5 500 was not tested: the machine declined it");
  const Findings failed = check(when(isStored, error()));
  EXPECT_EQ(failed.tally.tests, 1);
  EXPECT_EQ(witnessOf(failed), Numbers{500});
}

TEST_F(Searching, ASlowRunIsToldTheBoundThatMakesItQuick) {
  secondsFor = [](const Numbers& numbers) { return numbers.size() > 128 ? 4.0 : 0.0; };
  const Remark advice = check(isRight).warnings.at(0);
  EXPECT_EQ(advice.remedy, Remedy::StateBound);
  EXPECT_EQ(advice.bound.size, 128);
  EXPECT_EQ(settings.hooks.latest->quickerBound.value().dimension, Dimension::Entries);
  const Deadline start;
  settings.statedBounds[Dimension::Entries] = 128;
  EXPECT_TRUE(check(isRight).warnings.empty());
  EXPECT_EQ(start.elapsed(), 0);
}

TEST_F(Searching, ALaterCheckAddsToAnEarlierOne) {
  Findings both = check(fromLength(100, error()));
  both.append(check(fromLength(2, wrong)));
  EXPECT_EQ(both.verdict(), Verdict::Failed);
  EXPECT_GT(both.tally.tests, 100);
  EXPECT_EQ(boundsOf(both), (Bounds{{Dimension::Entries, 99}}));
  EXPECT_TRUE(countOf(both, Fate::Limit) > 0 && countOf(both, Fate::Counterexample) == 1);
}

}  // namespace closurecheck::detail::toy
