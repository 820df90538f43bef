// Where each kind of trouble ends, on machines and clocks that are make-believe.

#include "fake_host.h"

namespace closurecheck {
namespace {

using Manner = FakeMachine::Manner;
using Shell = FakeMachine::Shell;

constexpr double fastComputer = 1e-5;
constexpr double slowComputer = 0.4;

enum class Trigger { Threshold, Band, Multiple, ExactValue, NthCase, AtTheEnd };
enum class Way { Line, Batch, BehindShell };

CheckOptions optionsFor(Way way, std::uint64_t seed) {
  const char* inBatches =
      "syntax = 'debruijn'\ninput = 'closure'\nbatch = 100\nanswer.error = '!'\nanswer.declined = "
      "'?'";
  CheckOptions options = way == Way::Batch ? Dialect::parse(inBatches).options() : CheckOptions();
  options.strategy = Strategy::WeakHead;
  options.tests = 100;
  options.seed = seed;
  // This leaves out the far cases, which would be most of the work.
  options.maxDepth = 180;
  return options;
}

/// The report as soon as there is a verdict. Only a search among earlier cases is seen through.
Report verdictOf(CheckOptions options) {
  options.onFailure = [](const Report& early) {
    if (early.counterexample->repeats == Repeats::Alone) throw Report(early);
  };
  try {
    return checkCommand({"fake"}, options);
  } catch (const Report& early) {
    return early;
  }
}

std::uint64_t countOf(const Report& report, Fate fate) {
  std::uint64_t count = 0;
  for (const Trouble& trouble : report.trouble) count += trouble.fate == fate ? trouble.count : 0;
  return count;
}

std::size_t entriesOf(const Closure& closure) { return closure.environment().size(); }

FakeMachine withTroubleFromEntries(const std::function<bool(std::size_t)>& test) {
  return {[=](const Closure& closure, auto...) { return test(entriesOf(closure)); }};
}

struct Specimen {
  Specimen(Trigger itsTrigger, Manner manner, Way way, Random& random)
      : trigger(itsTrigger),
        number(random.between(32, 100)),
        options(optionsFor(way, random.next())) {
    if (trigger == Trigger::Threshold && random.flip()) dimension = Dimension::Steps;
    if (dimension == Dimension::Steps) number = random.between(64, 120);
    if (trigger == Trigger::Band) number = random.between(33, 60);
    if (trigger == Trigger::Multiple) number = random.among(std::array{2, 3, 16});
    if (trigger == Trigger::ExactValue) number = random.between(33, 35);
    // All of a batch comes after the end of its input, so there a large case could be at a limit.
    if (trigger == Trigger::AtTheEnd && (way == Way::Batch || random.flip()))
      number = random.below(5);
    if (trigger == Trigger::NthCase) number = random.between(3, 40);
    machine = {[what = trigger, at = number, byEntries = dimension == Dimension::Entries](
                   const Closure& closure, std::uint64_t steps, std::uint64_t place) {
                 const std::uint64_t size = byEntries ? entriesOf(closure) : steps;
                 switch (what) {
                   case Trigger::Band: return size >= at && size <= 3 * at;
                   case Trigger::Multiple: return size >= 32 && size % at == 0;
                   case Trigger::ExactValue: return size == at;
                   case Trigger::NthCase: return place == at;
                   default: return size >= at;
                 }
               },
               manner, trigger == Trigger::AtTheEnd};
    // Nothing shows a signal that a wrapper keeps to itself after the last answer.
    if (way == Way::BehindShell) machine.shell = Shell{static_cast<int>(random.between(1, 3))};
    if (machine.isLate && machine.shell == Shell::IsSilent) machine.shell = Shell::Tells;
    // A machine may decline whatever it likes, unless the case is demanded.
    if (manner == Manner::Refusal && trigger != Trigger::Threshold) {
      options.maxEntries = 140;
      if (trigger == Trigger::NthCase) options.limits = OnLimit::Fail;
    }
  }

  /// Says whether the machine had any trouble.
  bool expectRightVerdict(double slowness) const {
    const FakeHost host(machine, slowness);
    const Report report = verdictOf(options);
    if (trigger != Trigger::Threshold || machine.manner == Manner::Signal) {
      EXPECT_EQ(report.verdict == Verdict::Passed, host.instances == 0) << report;
      EXPECT_EQ(countOf(report, Fate::Counterexample) + countOf(report, Fate::NoVerdict) == 0,
                host.instances == 0)
          << report;
      if (trigger == Trigger::NthCase && report.counterexample) {
        EXPECT_EQ(report.counterexample->earlier.size(), number - 1) << report;
      }
      return host.instances > 0;
    }
    EXPECT_EQ(report.verdict, Verdict::Passed) << report;
    EXPECT_EQ(report.limits.size(), 1) << report;
    for (const MachineLimit& limit : report.limits)
      EXPECT_EQ(std::pair(limit.dimension, limit.largest), std::pair(dimension, number - 1))
          << report;
    EXPECT_GT(countOf(report, Fate::Limit), 0) << report;
    return true;
  }

  Trigger trigger;
  std::uint64_t number;
  Dimension dimension = Dimension::Entries;
  FakeMachine machine;
  CheckOptions options;
};

}  // namespace

TEST(Trouble, OnlyTrueThresholdsPassAndEachWithItsTrueBound) {
  constexpr int triggers = 6;
  constexpr int manners = 4;
  constexpr int ways = 3;
  int tried = 0;
  int troubled = 0;
  for (int i = 0; i < triggers * manners * ways; i += isSanitized ? 7 : 1) {
    Random random(1, i);
    const Specimen specimen(Trigger{i / (manners * ways) % triggers}, Manner{i / ways % manners},
                            Way{i % ways}, random);
    for (const double slowness : {fastComputer, slowComputer}) {
      SCOPED_TRACE(testing::Message() << "machine " << i << ", number " << specimen.number
                                      << ", slowness " << slowness);
      ++tried;
      troubled += specimen.expectRightVerdict(slowness) ? 1 : 0;
    }
  }
  // A short run misses some bands and exact values, and the sanitizers take only a sample.
  EXPECT_GE(troubled, (isSanitized ? 0.5 : 0.7) * tried);
}

TEST(Trouble, AFaultWithinALimitIsFoundThoughItsWordsAreTheSame) {
  for (const char* words : {"no room", "stack overflow"}) {
    for (const auto& isFault : std::vector<std::function<bool(const Closure&)>>{
             [](const Closure& closure) {
               return entriesOf(closure) >= 33 && entriesOf(closure) < 70;
             },
             [](const Closure& closure) {
               return closure.size() > 150 && entriesOf(closure) == 1;
             }}) {
      FakeMachine machine{[&](const Closure& closure, auto...) {
        return entriesOf(closure) >= 100 || isFault(closure);
      }};
      machine.words = words;
      const FakeHost host(machine, slowComputer);
      CheckOptions options = optionsFor(Way::Line, 1);
      options.tests = 500;
      const Report report = verdictOf(options);
      EXPECT_EQ(report.verdict, Verdict::Failed) << report;
    }
  }
}

TEST(Trouble, AMixOfShapesLowersOnlyASoftLimit) {
  // Each entry costs as much as ten steps, but only where there are many steps.
  FakeMachine machine{[](const Closure& closure, std::uint64_t steps, auto) {
    return steps + (steps >= 64 && entriesOf(closure) > 0 ? 200 : 0) > 250;
  }};
  CheckOptions options = optionsFor(Way::Line, 1);
  options.tests = 1000;
  {
    const FakeHost host(machine, fastComputer);
    const Report report = verdictOf(options);
    ASSERT_TRUE(report && report.limits.size() == 1) << report;
    EXPECT_LT(report.limits[0].largest, 250);
  }
  machine.hasTrouble = [](const Closure& closure, std::uint64_t steps, auto) {
    return entriesOf(closure) >= 100 || (entriesOf(closure) >= 32 && steps == 1);
  };
  const FakeHost host(machine, fastComputer);
  EXPECT_EQ(verdictOf(options).verdict, Verdict::Failed);
}

TEST(Trouble, AStackWhoseEndVariesIsStillALimit) {
  if (isSanitized) GTEST_SKIP() << "its far cases have millions of nodes";
  // Compiled frames are smaller, and when the JIT compiles is luck.
  FakeMachine machine{[luck = Random(1)](const Closure&, std::uint64_t steps, auto) mutable {
    return steps > 1100 * luck.between(1, 5);
  }};
  machine.words = "java.lang.StackOverflowError";
  const FakeHost host(machine, fastComputer);
  const Report report = verdictOf({.strategy = Strategy::WeakHead, .tests = 100, .seed = 1});
  EXPECT_TRUE(report && !report.limits.empty()) << report;
}

TEST(Trouble, AStackThatIsALittleFullerInABatchIsStillALimit) {
  FakeMachine machine{[](const Closure& closure, auto, std::uint64_t number) {
    return entriesOf(closure) >= (number == 1 ? 100U : 98U);
  }};
  machine.words = "stack overflow";
  const FakeHost host(machine, fastComputer);
  const Report report = verdictOf(optionsFor(Way::Batch, 1));
  ASSERT_TRUE(report && report.limits.size() == 1) << report;
  EXPECT_LT(report.limits[0].largest, 98);
}

TEST(Trouble, Below32ALimitNeedsTheMachinesOwnWords) {
  for (const auto& [from, words, verdict] :
       {std::tuple(18U, "too many upvalues", Verdict::Passed),
        std::tuple(18U, "bad upvalue index", Verdict::Failed),
        std::tuple(6U, "too many upvalues", Verdict::Failed)}) {
    FakeMachine machine =
        withTroubleFromEntries([least = from](std::size_t entries) { return entries >= least; });
    machine.words = words;
    const FakeHost host(machine, fastComputer);
    EXPECT_EQ(verdictOf(optionsFor(Way::Batch, 1)).verdict, verdict) << words << from;
  }
}

TEST(Trouble, ATimeOutThatDoesNotRepeatLeavesNoVerdict) {
  FakeMachine machine{[asked = 0](const Closure&, auto...) mutable { return ++asked == 7; },
                      Manner::Hang};
  const FakeHost host(machine, fastComputer);
  const Report report = verdictOf(optionsFor(Way::Line, 1));
  EXPECT_TRUE(has(report.reason, "timed out once"));
  EXPECT_EQ(countOf(report, Fate::NoVerdict), 1);
}

TEST(Trouble, DeclinesThatSizeDoesNotBringOnAreOnlyCounted) {
  const FakeHost host(
      {[](const Closure& closure, auto...) { return !closure.isClosed(); }, Manner::Refusal},
      fastComputer);
  const Report report = verdictOf(optionsFor(Way::Line, 1));
  EXPECT_TRUE(report && report.limits.empty()) << report;
  EXPECT_EQ(countOf(report, Fate::Declined), host.instances);
}

TEST(Trouble, ASlowRunIsToldTheBoundThatMakesItQuick) {
  FakeMachine machine = withTroubleFromEntries([](std::size_t) { return false; });
  machine.secondsFor = [](const Closure& closure) { return entriesOf(closure) > 128 ? 4.0 : 0.0; };
  const FakeHost host(machine, fastComputer);
  CheckOptions options = optionsFor(Way::Line, 1);
  options.tests = 200;
  std::string activity;
  options.progress = [&](std::string_view latest, std::uint64_t) { activity = latest; };
  const Report slow = verdictOf(options);
  EXPECT_TRUE(has(slow.message(), ".maxEntries = 128 leaves them out"));
  EXPECT_TRUE(has(activity, ".maxEntries = 128"));
  options.maxEntries = 128;
  const Report quick = verdictOf(options);
  EXPECT_TRUE(quick && quick.warnings.empty() && 10 * quick.seconds < slow.seconds) << quick;
}

}  // namespace closurecheck
