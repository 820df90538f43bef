// A check that goes on after a fault, or round those that are known.

#include "fake_runner.h"

namespace closurecheck::detail::toy {

struct KeepingGoing : EngineTest {
  KeepingGoing() {
    settings.keepsGoing = true;
    settings.schedule.tests = 300;
  }
};

namespace {

Habit withNumber(std::uint64_t number, const Response& response) {
  return when([=](const Numbers& all) { return std::count(all.begin(), all.end(), number) > 0; },
              response);
}

std::set<Numbers> faultsOf(const Findings& findings) {
  std::set<Numbers> found{witnessOf(findings)};
  for (const Witness& witness : findings.further) found.insert(numbersOf(*witness.trial.asked));
  EXPECT_EQ(found.size(), findings.further.size() + 1);
  return found;
}

}  // namespace

TEST_F(KeepingGoing, ARareFaultIsFoundBehindACommonOneAndEachIsReportedOnce) {
  for (const unsigned jobs : {1, 3}) {
    settings.schedule.jobs = jobs;
    const Findings found = check(either(fromLength(3, wrong), withNumber(7, wrong)));
    EXPECT_EQ(faultsOf(found), (std::set<Numbers>{{0, 0, 0}, {7}}));
    // Cases with the common fault are set aside, and are no evidence.
    EXPECT_GT(found.tally.known, 200);
    EXPECT_LT(countOf(found, Fate::Counterexample), 5);
  }
}

TEST_F(KeepingGoing, AFailureKeepsItsWordsWhileItShrinks) {
  settings.limitPolicy = LimitPolicy::Fail;
  const Habit habit = either(withNumber(7, error("seven came")), fromLength(2, error("pair came")));
  stored = {listOf({1, 7, 1}, true)};
  EXPECT_EQ(witnessOf(check(habit)), Numbers{7});
  EXPECT_EQ(faultsOf(check(habit)), (std::set<Numbers>{{7}, {0, 0}}));
}

TEST_F(KeepingGoing, OneFaultWithTwoSymptomsIsOne) {
  const Habit habit = [](const Numbers& numbers, std::uint64_t) -> std::optional<Response> {
    if (numbers.size() < 2) return std::nullopt;
    return numbers.size() < 4 ? wrong : signalled;
  };
  EXPECT_EQ(faultsOf(check(habit)), (std::set<Numbers>{{0, 0}}));
}

TEST_F(KeepingGoing, ItEndsOnAMachineThatAlwaysFailsAndPassesOneThatNeverDoes) {
  stored = {listOf({1}, true), listOf({2}, true)};
  EXPECT_EQ(faultsOf(check(fromLength(1, wrong))), (std::set<Numbers>{{0}}));
  EXPECT_EQ(check(isRight).verdict(), Verdict::Passed);
}

TEST_F(KeepingGoing, AnInterruptionKeepsTheCountAndTheFaultsThatAreShrunk) {
  settings.schedule.tests = 100'000;
  int asked = 0;
  const auto interrupts = [&](const Numbers&) {
    if (++asked == 5'000) throw std::string("stop");
    return false;
  };
  const Findings found = check(either(when(interrupts, wrong), withNumber(7, wrong)));
  EXPECT_GT(found.tally.tests, 1'000);
  EXPECT_FALSE(found.witness.value().isCutShort);
}

TEST_F(KeepingGoing, ALimitIsStillNoFault) {
  const Findings found = check(either(fromLength(100, error("too long")), withNumber(7, wrong)));
  EXPECT_EQ(faultsOf(found), (std::set<Numbers>{{7}}));
  EXPECT_EQ(boundsOf(found), (Bounds{{Dimension::Entries, 99}}));
}

struct KnownFaults : EngineTest {
  KnownFaults() { known = {listOf({1, 7, 2}, true)}; }
};

TEST_F(KnownFaults, TheSearchGoesRoundOneAndStillFindsAnother) {
  const Findings alone = check(withNumber(7, wrong));
  EXPECT_EQ(alone.verdict(), Verdict::Passed);
  EXPECT_EQ(alone.known.at(0).needs, std::vector<std::string>{"a seven"});
  EXPECT_EQ(witnessOf(check(either(withNumber(7, wrong), withNumber(5, wrong)))), Numbers{5});
}

TEST_F(KnownFaults, OneThatIsMendedExcusesNothing) {
  const Findings found = check(when([](const Numbers& all) { return all == Numbers{7}; }, wrong));
  EXPECT_FALSE(found.known.at(0).stillFails);
  stored = {listOf({7}, true)};
  EXPECT_EQ(check(when([](const Numbers& all) { return all == Numbers{7}; }, wrong)).verdict(),
            Verdict::Failed);
}

TEST_F(KnownFaults, ThereIsNoVerdictIfTooLittleIsLeft) {
  for (const std::size_t length : {1, 2}) {
    const Findings found = check(fromLength(length, wrong));
    EXPECT_EQ(found.verdict(), Verdict::Inconclusive);
    EXPECT_TRUE(found.shortfall.words.starts_with("too little is left"));
  }
}

}  // namespace closurecheck::detail::toy
