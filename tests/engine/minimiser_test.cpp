// What becomes of a failure: how it is repeated, shrunk and proved minimal.

#include "fake_runner.h"

namespace closurecheck::detail::toy {
namespace {

using Minimising = EngineTest;

bool startsAbove2(const Numbers& numbers) { return numbers.size() > 1 && numbers[0] > 2; }

}  // namespace

TEST_F(Minimising, FindsTheMinimumAndProvesItWithinItsBudget) {
  const Findings proved = check(when(startsAbove2, wrong));
  EXPECT_EQ(witnessOf(proved), (Numbers{3, 0}));
  EXPECT_TRUE(proved.witness->isMinimal && !proved.witness->isCutShort);
  EXPECT_GT(proved.witness->foundSize, 5);
  settings.certify = 7;
  const Witness unproved = check(when(startsAbove2, wrong)).witness.value();
  EXPECT_EQ(std::pair(unproved.isMinimal, unproved.cleanUpTo), std::pair(false, std::uint64_t{3}));
}

TEST_F(Minimising, ADescentKeepsTheKindOfFailureAndTheProofTakesAny) {
  const Habit habit =
      either(fromLength(9, signalled),
             when([](const Numbers& numbers) { return numbers == Numbers(4); }, wrong));
  EXPECT_EQ(witnessOf(check(habit)), Numbers(4));
  settings.certify = 0;
  EXPECT_EQ(witnessOf(check(habit)), Numbers(9));
}

TEST_F(Minimising, ASmallFaultIsFoundBehindALargeOne) {
  const auto isRare = [](const Numbers& numbers) { return numbers.size() == 7 && numbers[6] == 9; };
  settings.schedule.tests = 1000;
  onFault = [](const Findings& early) { EXPECT_GE(witnessOf(early).size(), 40); };
  EXPECT_EQ(witnessOf(check(either(fromLength(40, wrong), when(isRare, error())))),
            (Numbers{0, 0, 0, 0, 0, 0, 9}));
}

TEST_F(Minimising, AStepThatFailsOnlyInAUsedProcessIsNotTaken) {
  const Habit habit = [](const Numbers& numbers, std::uint64_t place) {
    return numbers.size() >= (place > 3 ? 1 : 5) ? std::optional(wrong) : std::nullopt;
  };
  stored = {listOf(Numbers(40, 1), true)};
  settings.certify = 0;
  EXPECT_GE(witnessOf(check(habit)).size(), 5);
}

TEST_F(Minimising, TheEarlierCasesThatAFailureNeedsAreShrunkToo) {
  const Habit habit = [isSpoilt = false](const Numbers& numbers, std::uint64_t place) mutable {
    const bool fails = place > 1 && isSpoilt;
    isSpoilt = numbers.size() >= 6;
    return fails ? std::optional(wrong) : std::nullopt;
  };
  const Witness found = check(habit).witness.value();
  ASSERT_EQ(found.earlier.size(), 1);
  EXPECT_EQ(numbersOf(*found.earlier[0]), Numbers(6));
  EXPECT_EQ(numbersOf(*found.trial.asked), Numbers(1));
}

TEST_F(Minimising, ASlowMachineSpendsItsTimeOnTheDescent) {
  secondsFor = [](const Numbers&) { return 1.0; };
  settings.certify = 25'000;
  const Numbers least = witnessOf(check(fromLength(7, wrong)));
  EXPECT_EQ(least.size(), 7);
}

TEST_F(Minimising, TheClockBoundsItAndItSaysSo) {
  secondsFor = [](const Numbers&) { return 0.1; };
  double announced = 0;
  onFault = [&](const Findings&) { announced = clock.seconds; };
  settings.shrinkTime = 4;
  const Witness found = check(fromLength(100, wrong)).witness.value();
  EXPECT_TRUE(found.isCutShort && !found.isMinimal);
  // The search below a large case comes on top.
  EXPECT_LT(clock.seconds - announced, 1.5 * 4);
  settings.shrinkTime = 0;
  EXPECT_FALSE(check(fromLength(100, wrong)).witness.value().isCutShort);
}

TEST_F(Minimising, ASlowMachineGetsTheSmallestCasesBeforeALongDescent) {
  secondsFor = [](const Numbers&) { return 0.1; };
  stored = {listOf(Numbers(150, 9), true)};
  const auto isHard = [](const Numbers& numbers) {
    return sumOf(numbers) > 1000 || numbers == Numbers{2, 1};
  };
  EXPECT_EQ(witnessOf(check(when(isHard, wrong))), (Numbers{2, 1}));
}

TEST_F(Minimising, ATimeOutGivesWayToAnySmallerFailure) {
  settings.certify = 0;
  stored = {listOf(Numbers(64), true)};
  const Findings found = check(either(fromLength(60, hang), fromLength(20, wrong)));
  EXPECT_EQ(witnessOf(found), Numbers(20));
}

TEST_F(Minimising, AReplayIsReportedAsItIsUnlessItIsToBeShrunk) {
  afterReplay = AfterReplay::Report;
  stored = kind.load("9 9 9", "", 1);
  EXPECT_EQ(witnessOf(check(when(startsAbove2, wrong))), (Numbers{9, 9, 9}));
  afterReplay = AfterReplay::Minimise;
  EXPECT_EQ(witnessOf(check(when(startsAbove2, wrong))), (Numbers{3, 0}));
}

TEST_F(Minimising, APredicateNeedsNoOracleAndNoMachine) {
  struct HasSeven final : Predicate {
    std::optional<Trial> test(const CasePtr& candidate) override {
      const Numbers& numbers = numbersOf(*candidate);
      const bool holds = std::count(numbers.begin(), numbers.end(), 7) > 0;
      return Trial{.kind = &lists,
                   .asked = candidate,
                   .outcome = holds ? Outcome(Failed{FailureKind::Error}) : Agreed()};
    }
    Trial confirm(const Trial& failed) override { return *test(failed.asked); }
    std::uint64_t cost() const override { return 0; }
    Lists lists;
  } predicate;
  Witness witness({*predicate.test(listOf({9, 8, 7, 6}))});
  minimise(witness, predicate, settings, ShrinkClock(settings, 0));
  EXPECT_EQ(numbersOf(*witness.trial.asked), Numbers{7});
  EXPECT_TRUE(witness.isMinimal);
}

TEST_F(Minimising, AnInterruptionAtAnyMomentLosesNoFailure) {
  for (int allowed = 0; allowed < 40; ++allowed) {
    bool hasFailed = false;
    int asked = 0;
    const auto fails = [&](const Numbers& numbers) {
      if (asked++ == allowed) throw std::string("stop");
      hasFailed = hasFailed || startsAbove2(numbers);
      return startsAbove2(numbers);
    };
    const Findings found = check(when(fails, wrong));
    EXPECT_EQ(found.verdict(), hasFailed ? Verdict::Failed : Verdict::Inconclusive) << allowed;
    EXPECT_EQ(startsAbove2(witnessOf(found)), hasFailed) << allowed;
  }
}

TEST_F(Minimising, AFailureThatNeedsEarlierCasesComesWithTheFewest) {
  bool isPoisoned = false;
  const Witness found = check([&](const Numbers& numbers, std::uint64_t place) {
                          const bool fails = place > 1 && isPoisoned;
                          isPoisoned = fails || numbers.size() == 3;
                          return fails ? std::optional(wrong) : std::nullopt;
                        }).witness.value();
  EXPECT_EQ(found.repeats, Repeats::AfterEarlier);
  ASSERT_EQ(found.earlier.size(), 1);
  EXPECT_EQ(numbersOf(*found.earlier[0]).size(), 3);
  EXPECT_FALSE(found.isMinimal);
}

TEST_F(Minimising, AnUnsteadyMachineIsNotBlamedOnOneCase) {
  Random luck(1);
  const Witness found =
      check(when([&](const Numbers&) { return luck.flip(); }, wrong)).witness.value();
  EXPECT_EQ(found.repeats, Repeats::Sometimes);
  EXPECT_FALSE(found.isMinimal);
}

TEST_F(Minimising, OneTimeOutThatDoesNotRepeatLeavesNoVerdictAndASecondFails) {
  int asked = 0;
  const Findings once = check(when([&](const Numbers&) { return ++asked == 1; }, hang));
  EXPECT_TRUE(has(reasonOf(once).words, "timed out once"));
  EXPECT_EQ(countOf(once, Fate::NoVerdict), 1);
  asked = 0;
  const auto isUnlucky = [&](const Numbers& numbers) {
    return numbers.size() < 9 && largestOf(numbers) < 10 && asked++ % 30 == 0;
  };
  EXPECT_EQ(check(when(isUnlucky, hang)).witness.value().repeats, Repeats::Sometimes);
}

}  // namespace closurecheck::detail::toy
