// Where each kind of trouble ends, with the real runners on processes and clocks that are
// make-believe.

#include "closurecheck/detail/runners/connection.h"
#include "fake_host.h"

namespace closurecheck::detail::toy {
namespace {

using Manner = FakeMachine::Manner;
using Shell = FakeMachine::Shell;

constexpr double fastComputer = 1e-5;
constexpr double slowComputer = 0.4;

enum class Trigger { Threshold, Band, Multiple, ExactValue, NthCase, AtTheEnd };
enum class Way { Line, Batch, BehindShell };

/// The findings as soon as there is a verdict. Only a search among earlier cases is seen through.
Findings verdictOf(ToyCheck& check, Way way) {
  auto batches = std::make_shared<Connection>();
  batches->batch = 100;
  const Runners runners = commandRunners({"fake"}, way == Way::Batch ? batches : nullptr);
  check.onFault = [](const Findings& early) {
    if (early.witness->repeats == Repeats::Alone) throw std::string("enough");
  };
  return check.run([&] {
    return runners(
        {.timeout = 5,
         .startTimeout = 10,
         .learnsBatchLimit = check.settings.learnsLimits(),
         .isAnswer = [](const std::string& text) { return numbersIn(text).size() == 1; }});
  });
}

struct Specimen {
  Specimen(Trigger itsTrigger, Manner manner, Way itsWay, Random& random)
      : trigger(itsTrigger), way(itsWay), number(random.between(32, 100)) {
    check.kind.seed = random.next();
    if (trigger == Trigger::Threshold && random.flip()) dimension = Dimension::Steps;
    if (dimension == Dimension::Steps) number = random.between(64, 120);
    if (trigger == Trigger::Band) number = random.between(33, 60);
    if (trigger == Trigger::Multiple) number = random.among(std::array{2, 3, 16});
    // All of a batch comes after the end of its input, so there a large case could be at a limit.
    if (trigger == Trigger::AtTheEnd && (way == Way::Batch || random.flip()))
      number = random.below(5);
    if (trigger == Trigger::NthCase) number = random.between(3, 40);
    machine = {[this](const Numbers& numbers, std::uint64_t place) {
                 const std::uint64_t size =
                     dimension == Dimension::Entries ? numbers.size() : largestOf(numbers);
                 switch (trigger) {
                   case Trigger::Band: return size >= number && size <= 3 * number;
                   case Trigger::Multiple: return size >= 32 && size % number == 0;
                   case Trigger::ExactValue: return size == number;
                   case Trigger::NthCase: return place == number;
                   default: return size >= number;
                 }
               },
               manner, trigger == Trigger::AtTheEnd};
    // Nothing shows a signal that a wrapper keeps to itself after the last answer.
    if (way == Way::BehindShell) machine.shell = Shell{static_cast<int>(random.between(1, 3))};
    if (machine.isLate && machine.shell == Shell::IsSilent) machine.shell = Shell::Tells;
    // A machine may decline whatever it likes, unless the case is demanded.
    if (manner == Manner::Refusal && trigger != Trigger::Threshold) {
      check.settings.statedBounds[Dimension::Entries] = 140;
      if (trigger == Trigger::NthCase) check.settings.limitPolicy = LimitPolicy::Demand;
    }
  }

  /// Says whether the machine had any trouble.
  bool expectRightVerdict(double slowness) {
    const FakeHost host(machine, slowness);
    const Findings found = verdictOf(check, way);
    if (trigger == Trigger::Threshold && machine.manner != Manner::Signal) {
      EXPECT_EQ(found.verdict(), Verdict::Passed) << reasonOf(found).words;
      EXPECT_EQ(boundsOf(found), (Bounds{{dimension, number - 1}}));
      EXPECT_GT(countOf(found, Fate::Limit), 0);
      return true;
    }
    EXPECT_EQ(found.verdict() == Verdict::Passed, host.instances == 0) << reasonOf(found).words;
    EXPECT_EQ(countOf(found, Fate::Counterexample) + countOf(found, Fate::NoVerdict) == 0,
              host.instances == 0);
    if (trigger == Trigger::NthCase && found.witness) {
      EXPECT_EQ(found.witness->earlier.size(), number - 1);
    }
    return host.instances > 0;
  }

  Trigger trigger;
  Way way;
  std::uint64_t number;
  Dimension dimension = Dimension::Entries;
  FakeMachine machine;
  ToyCheck check;
};

}  // namespace

TEST(Trouble, OnlyTrueThresholdsPassAndEachWithItsTrueBound) {
  constexpr int triggers = 6;
  constexpr int manners = 4;
  constexpr int ways = 3;
  int tried = 0;
  int troubled = 0;
  for (int i = 0; i < triggers * manners * ways; ++i) {
    Random random(1, i);
    Specimen specimen(Trigger{i / (manners * ways) % triggers}, Manner{i / ways % manners},
                      Way{i % ways}, random);
    for (const double slowness : {fastComputer, slowComputer}) {
      SCOPED_TRACE(testing::Message() << "machine " << i << ", number " << specimen.number
                                      << ", slowness " << slowness);
      ++tried;
      troubled += specimen.expectRightVerdict(slowness) ? 1 : 0;
    }
  }
  // A short run misses most exact values.
  EXPECT_GE(troubled, 0.7 * tried);
}

TEST(Trouble, AStackThatIsALittleFullerInABatchIsStillALimit) {
  const FakeHost host({.hasTrouble =
                           [](const Numbers& numbers, std::uint64_t place) {
                             return numbers.size() >= (place == 1 ? 100U : 95U);
                           },
                       .words = "stack overflow"},
                      fastComputer);
  ToyCheck check;
  check.settings.schedule.tests = 500;
  const Findings found = verdictOf(check, Way::Batch);
  ASSERT_TRUE(found.verdict() == Verdict::Passed && found.limits.size() == 1);
  EXPECT_LT(found.limits[0].largest, 95);
}

}  // namespace closurecheck::detail::toy
