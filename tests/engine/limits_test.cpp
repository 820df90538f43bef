// Machines that can take only so much, and faults that look like such limits.

#include "fake_runner.h"

namespace closurecheck::detail::toy {
namespace {

using LimitLearning = EngineTest;

Habit fromLargest(std::uint64_t least, const Response& response) {
  return when([=](const Numbers& numbers) { return largestOf(numbers) >= least; }, response);
}

}  // namespace

TEST_F(LimitLearning, LimitsAreLearnedAndTheirAdvicePasses) {
  const Habit limited = either(fromLength(64, error()), fromLargest(100, error("too large")));
  const Findings found = check(limited);
  EXPECT_EQ(found.verdict(), Verdict::Passed);
  EXPECT_EQ(found.tally.tests, 100);
  ASSERT_EQ(boundsOf(found), (Bounds{{Dimension::Steps, 99}, {Dimension::Entries, 63}}));
  // A limit on steps is soft.
  EXPECT_EQ(found.limits[0].boundToState, 49);
  EXPECT_EQ(found.limits[1].boundToState, 63);
  settings.statedBounds = noBounds.with(Dimension::Steps, 49).with(Dimension::Entries, 63);
  EXPECT_TRUE(check(limited).trouble.empty());
}

TEST_F(LimitLearning, AStatedBoundIsADemandRightUpToItsEdge) {
  settings.schedule.tests = 1;
  settings.statedBounds[Dimension::Entries] = 5000;
  EXPECT_EQ(check(fromLength(5001, error())).verdict(), Verdict::Passed);
  settings.statedBounds[Dimension::Entries] = 300;
  EXPECT_EQ(witnessOf(check(fromLength(300, error()))), Numbers(300));
  const Remark demanded = reasonOf(check(fromLength(300, Declined())));
  EXPECT_EQ(demanded.remedy, Remedy::LowerBound);
  EXPECT_EQ(demanded.bound.size, 300);
  settings.schedule.tests = 100;
  EXPECT_EQ(boundsOf(check(fromLargest(100, error()))), (Bounds{{Dimension::Steps, 99}}));
}

TEST_F(LimitLearning, OnesThatLeaveOnlySmallCasesGiveNoVerdictUntilTheyAreStated) {
  kind.slotsForOneWide = 1;
  const Habit narrow = fromLength(17, error("too many numbers"));
  EXPECT_TRUE(has(reasonOf(check(narrow)).words, "cut the median case"));
  settings.statedBounds[Dimension::Entries] = 16;
  EXPECT_EQ(check(narrow).verdict(), Verdict::Passed);
}

TEST_F(LimitLearning, SomeFailuresAreNeverLimits) {
  const auto isMultiple = [](const Numbers& numbers) {
    return numbers.size() >= 32 && numbers.size() % 16 == 0;
  };
  settings.schedule.tests = 500;
  for (const Habit& habit :
       {fromLength(100, wrong), fromLength(100, signalled), when(isMultiple, error()),
        fromLength(100, Failed{FailureKind::Error, "assertion", Failed::Sign::Certain})}) {
    const Findings found = check(habit);
    EXPECT_TRUE(found.witness && found.limits.empty());
  }
  settings.limitPolicy = LimitPolicy::Fail;
  EXPECT_EQ(witnessOf(check(fromLength(100, error()))), Numbers(100));
}

TEST_F(LimitLearning, ADefectIsNeverOneWhateverElseItSays) {
  kind.ofLargest = Dimension::Depth;
  for (const char* words :
       {"AssertionError: too many locals", "thread 'main' panicked at m.rs:3:5: stack overflow",
        "IndexError: list index out of range", "java.lang.NullPointerException: limit",
        "*** stack smashing detected ***"}) {
    for (const auto sign : {Failed::Sign::None, Failed::Sign::Fatal}) {
      const Findings found = check(fromLargest(1200, Failed{FailureKind::Error, words, sign}));
      ASSERT_EQ(witnessOf(found), Numbers{1200}) << words;
      EXPECT_TRUE(found.limits.empty() && !found.witness->threshold) << words;
    }
  }
}

TEST_F(LimitLearning, AnyOtherErrorFailsWithAThresholdWhoseOptionPasses) {
  const Habit faulty = fromLength(40, error("bad slot"));
  const Findings found = check(faulty);
  ASSERT_EQ(witnessOf(found), Numbers(40));
  EXPECT_EQ(found.witness->threshold.value().boundToState, 39);
  settings.statedBounds[Dimension::Entries] = 39;
  EXPECT_EQ(check(faulty).verdict(), Verdict::Passed);
}

TEST_F(LimitLearning, AFaultBelowOneIsReportedInItsOwnWords) {
  const Findings found = check(either(fromLength(60, error()), fromLength(40, error("bad slot"))));
  EXPECT_EQ(witnessOf(found), Numbers(40));
}

TEST_F(LimitLearning, AStoredCaseIsNeverPastOne) {
  stored = {listOf(Numbers(150), true)};
  EXPECT_EQ(witnessOf(check(fromLength(100, error()))), Numbers(100));
}

TEST_F(LimitLearning, ASignalIsOneOnlyFromADepthOf1000) {
  kind.ofLargest = Dimension::Depth;
  EXPECT_EQ(boundsOf(check(fromLargest(1200, signalled))), (Bounds{{Dimension::Depth, 1199}}));
  EXPECT_EQ(witnessOf(check(fromLargest(900, signalled))), Numbers{900});
}

TEST_F(LimitLearning, Below32OneNeedsTheMachinesOwnWords) {
  EXPECT_EQ(check(fromLength(18, error("too many upvalues"))).verdict(), Verdict::Passed);
  EXPECT_EQ(check(fromLength(18, error("bad upvalue index"))).verdict(), Verdict::Failed);
  EXPECT_EQ(check(fromLength(6, error("too many upvalues"))).verdict(), Verdict::Failed);
}

TEST_F(LimitLearning, AFaultWithinOneIsFoundThoughItsWordsAreTheSame) {
  const auto isInBand = [](const Numbers& numbers) {
    return numbers.size() >= 33 && numbers.size() < 70;
  };
  const auto isSmall = [](const Numbers& numbers) { return numbers.size() == 6 && numbers[5] > 0; };
  for (const char* words : {"no room", "stack overflow"}) {
    const Habit limited = fromLength(100, error(words));
    EXPECT_EQ(witnessOf(check(either(limited, when(isInBand, error(words))))), Numbers(33));
    for (const Response& fault : {error(words), wrong})
      EXPECT_EQ(witnessOf(check(either(limited, when(isSmall, fault)))),
                (Numbers{0, 0, 0, 0, 0, 1}));
  }
}

TEST_F(LimitLearning, AMixOfShapesLowersOnlyASoftOne) {
  const auto costsTooMuch = [](const Numbers& numbers) {
    return largestOf(numbers) + (largestOf(numbers) >= 64 && numbers.size() > 1 ? 100 : 0) > 190;
  };
  const Findings soft = check(when(costsTooMuch, error()));
  ASSERT_TRUE(soft.verdict() == Verdict::Passed && soft.limits.size() == 1);
  EXPECT_LT(soft.limits[0].largest, 190);
  const auto isMixed = [](const Numbers& numbers) {
    return numbers.size() >= 32 && numbers.back() > 0;
  };
  EXPECT_EQ(check(either(fromLength(100, error()), when(isMixed, error()))).verdict(),
            Verdict::Failed);
}

TEST_F(LimitLearning, AStackWhoseEndVariesIsStillOne) {
  kind.ofLargest = Dimension::Depth;
  // Compiled frames are smaller, and when the JIT compiles is luck.
  Random luck(1);
  const auto overflows = [&](const Numbers& numbers) {
    return largestOf(numbers) > 1100 * luck.between(1, 3);
  };
  const Findings found = check(when(overflows, error("java.lang.StackOverflowError")));
  EXPECT_TRUE(found.verdict() == Verdict::Passed && !found.limits.empty());
}

TEST_F(LimitLearning, DecliningBySizeIsOneAndOtherDecliningIsOnlyCounted) {
  const Findings bySize = check(fromLength(20, Declined()));
  EXPECT_EQ(boundsOf(bySize), (Bounds{{Dimension::Entries, 19}}));
  EXPECT_EQ(countOf(bySize, Fate::Declined), 0);
  const Habit picky = when(
      [](const Numbers& numbers) { return numbers.size() > 1 && numbers[1] == 3; }, Declined());
  const Findings other = check(picky);
  EXPECT_TRUE(other.verdict() == Verdict::Passed && other.limits.empty());
  EXPECT_EQ(countOf(other, Fate::Declined), other.tally.declined);
  settings.limitPolicy = LimitPolicy::Demand;
  settings.statedBounds[Dimension::Entries] = Lists::widest;
  EXPECT_EQ(reasonOf(check(picky)).remedy, Remedy::NarrowDemandedCases);
}

}  // namespace closurecheck::detail::toy
