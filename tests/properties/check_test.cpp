#include <csignal>
#include <mutex>
#include <set>
#include <thread>

#include "faults/catalogue.h"
#include "support.h"

namespace closurecheck {
namespace {

Term normalForm(const Closure& closure) { return reduce(closure, Strategy::Normal).term; }

Counterexample found(const Report& report) {
  if (!report.counterexample) throw std::runtime_error("no counterexample: " + report.message());
  return *report.counterexample;
}

/// A right machine that misbehaves on closures with two entries.
auto withTwoEntries(const std::function<void()>& misbehave) {
  return [=](const Closure& closure) {
    if (closure.environment().size() >= 2) misbehave();
    return normalForm(closure);
  };
}

std::multiset<Closure> casesOf(CheckOptions options) {
  options.isolate = false;
  options.limits = OnLimit::Fail;
  std::multiset<Closure> seen;
  std::mutex mutex;
  const auto recorder = [&](const Closure& closure) -> Answer {
    const std::lock_guard lock(mutex);
    seen.insert(closure);
    return closure.size() % 3 == 0 ? Answer() : normalForm(closure);
  };
  EXPECT_EQ(agreesWithBeta(recorder, options).verdict, Verdict::Passed);
  return seen;
}

}  // namespace

TEST(Check, SaysWhatAPassCovered) {
  const Report report = agreesWithBeta(normalForm, {.tests = 220, .seed = 1});
  EXPECT_EQ(report.tests, 220);
  EXPECT_GT(report.coverage.withBetaStep, 110);
  EXPECT_EQ(report.coverage.cases.size(), 3);
  for (const auto& [rule, times] : report.coverage.rules) EXPECT_GT(times, 0) << rule;
  EXPECT_TRUE(has(report.message(), "passed 220 conclusive cases (seed 1)"));
}

TEST(Check, ExplainsAFailure) {
  const auto& machine = faults::machineNamed("krivine/read-back-no-shift");
  const testing::AssertionResult result =
      agreesWithBeta(machine.run, {.strategy = machine.strategy, .seed = 1});
  EXPECT_FALSE(result);
  for (const char* part :
       {R"(<\1, [<0, []>]>)", R"(<\x0.e0, [e0 = <free0, []>]>)", "4, minimal",
        "at body: expected 1, found 0", R"x(.replay = R"case(<\1, [<0, []>]>)case")x"}) {
    EXPECT_TRUE(has(result.message(), part));
  }
}

TEST(Check, RaisesNoFalseAlarmUnderAnyStrategyOrComparison) {
  for (const Strategy strategy : allStrategies) {
    for (const Comparison comparison : allComparisons) {
      // It would throw where its strategy does not end.
      const auto machine = [=](const Term& term) {
        const Reduction result = reduce(term, strategy, {.fuel = 2000});
        return result.finished() ? result.term : throw std::runtime_error("asked in vain");
      };
      EXPECT_EQ(agreesWithBeta(
                    machine, {.strategy = strategy, .compare = comparison, .tests = 200, .seed = 1})
                    .verdict,
                Verdict::Passed);
    }
  }
}

TEST(Check, LooserComparisonsAdmitOnlyWhatTheyShould) {
  const auto etaNormal = [](const Closure& closure) { return etaReduce(normalForm(closure)); };
  EXPECT_EQ(found(agreesWithBeta(etaNormal, {.compare = Comparison::Beta, .seed = 1}))
                .hints.at(0)
                .options,
            ".compare = closurecheck::Comparison::BetaEta");
  const auto eager = [](const Closure& closure) {
    const Reduction normal = reduce(closure, Strategy::Normal, {100, 10'000});
    return normal.finished() ? normal.term : reduce(closure, Strategy::WeakHead).term;
  };
  EXPECT_TRUE(has(agreesWithBeta(eager, {.strategy = Strategy::WeakHead, .seed = 1}).message(),
                  "with .compare = closurecheck::Comparison::Beta\n"));
  const auto idle = [](const Closure& closure) { return closure; };
  EXPECT_TRUE(has(found(agreesWithBeta(idle, {.compare = Comparison::Beta, .seed = 1})).problem,
                  "not fully reduced"));
}

TEST(Check, FindsAStrictMachineThatClaimsNormalOrder) {
  const auto strict = [](const Closure& closure) {
    const Reduction result = reduce(closure, Strategy::Applicative, {2000, 10'000'000, 1'000'000});
    return result.finished() ? result.term : throw std::runtime_error("stack overflow");
  };
  const Counterexample overflow = found(agreesWithBeta(strict, {.tests = 100, .seed = 1}));
  EXPECT_TRUE(has(overflow.hints.at(0).commandLine, "--strategy applicative"));
}

TEST(Check, DoesNotPassWhatItDidNotTest) {
  EXPECT_EQ(agreesWithBeta([](const Closure&) { return std::nullopt; }, {.seed = 1}).verdict,
            Verdict::Inconclusive);
  const auto onlyNormalInput = [](const Closure& closure) {
    return readBack(closure).isNormal() ? Answer(closure) : Answer();
  };
  EXPECT_TRUE(has(agreesWithBeta(onlyNormalInput, {.seed = 1}).reason, "beta-step"));
  EXPECT_EQ(agreesWithBeta(normalForm, {.replay = R"((\0 0) (\0 0))", .fuel = 50}).verdict,
            Verdict::Inconclusive);
  EXPECT_THROW((void)agreesWithBeta(normalForm, {.tests = 0}), InvalidArgument);
}

TEST(Check, ClaimsMinimalityOnlyWithinItsBudget) {
  const auto failsFrom = [](Size size) {
    return [=](const Closure& c) { return c.size() >= size ? Term::var(99) : normalForm(c); };
  };
  EXPECT_TRUE(found(agreesWithBeta(failsFrom(9), {.seed = 1})).minimal);
  const Counterexample beyond = found(agreesWithBeta(failsFrom(9), {.seed = 1, .certify = 100}));
  EXPECT_FALSE(beyond.minimal);
  EXPECT_EQ(beyond.cleanUpTo, 4);
  EXPECT_FALSE(found(agreesWithBeta(failsFrom(2), {.seed = 1, .certify = 0})).minimal);
}

TEST(Check, ShrinkingKeepsTheKindOfFailure) {
  const auto machine = [](const Closure& closure) {
    if (closure.size() > 12) throw std::runtime_error("too large");
    return closure.size() > 5 ? Term::var(99) : normalForm(closure);
  };
  const Counterexample error =
      found(agreesWithBeta(machine, {.seed = 1, .generator = Generator::Live, .certify = 0}));
  EXPECT_EQ(error.kind, FailureKind::Error);
  EXPECT_EQ(error.closure.size(), 13);
  EXPECT_TRUE(has(error.problem, "too large"));
}

TEST(Check, JobsAndShardsTryTheSameCases) {
  const std::multiset<Closure> whole = casesOf({.tests = 220, .seed = 3});
  EXPECT_EQ(casesOf({.tests = 220, .seed = 3, .jobs = 3}), whole);
  std::multiset<Closure> parts;
  for (std::uint64_t part = 1; part <= 3; ++part)
    parts.merge(casesOf({.tests = 220, .seed = 3, .shard = {part, 3}}));
  EXPECT_EQ(parts, whole);
  EXPECT_NE(casesOf({.tests = 220, .seed = 4}), whole);
}

TEST(Check, DoesNotBlameOneClosureForEarlierOnes) {
  const auto poisoned = [poisoned = false](const Closure& closure) mutable {
    return std::exchange(poisoned, poisoned || closure.environment().size() == 3)
               ? Term::var(99)
               : normalForm(closure);
  };
  const Counterexample after = found(agreesWithBeta(poisoned, {.seed = 1}));
  EXPECT_EQ(after.repeats, Repeats::AfterEarlier);
  EXPECT_FALSE(after.minimal);
  ASSERT_EQ(after.earlier.size(), 1);
  EXPECT_EQ(parseClosure(after.earlier[0]).environment().size(), 3);

  Random luck(1);
  const auto flaky = [&](const Closure& closure) {
    return luck.chance(0.3) ? Term::var(99) : normalForm(closure);
  };
  EXPECT_TRUE(has(agreesWithBeta(flaky, {.seed = 1, .isolate = false}).message(),
                  "unstable     the machine answers"));
}

TEST(Check, NamesTheFirstWrongStep) {
  const auto faultyStep = [](KrivineState state) -> std::optional<KrivineState> {
    const std::optional<KrivineRule> rule = step(state);
    if (rule == KrivineRule::App)
      state.stack = {Closure(state.stack.front().term()), state.stack.rest()};
    return rule ? std::optional(state) : std::nullopt;
  };
  const auto machine = [&](const Closure& closure) -> Answer {
    KrivineState state{closure};
    for (int steps = 0; steps < 10'000; ++steps) {
      const auto next = faultyStep(state);
      if (!next) return state;
      state = *next;
    }
    return std::nullopt;
  };
  const Report report = agreesWithBeta(machine, {.strategy = Strategy::WeakHead,
                                                 .replay = R"(<0, [<1 0, [<\0, []>]>]>)",
                                                 .step = faultyStep});
  ASSERT_TRUE(found(report).wrongStep);
  EXPECT_EQ(found(report).wrongStep->number, 2);
  EXPECT_EQ(found(report).wrongStep->before.state, R"(<1 0, [<\0, []>]>)");
  EXPECT_TRUE(has(report.message(), R"(<1, [<\0, []>]> : <0, []>)"));
}

TEST(Isolation, ShrinksCrashesAndEndlessLoops) {
  const CheckOptions isolated{.tests = 100, .seed = 1, .timeout = 1};
  EXPECT_TRUE(agreesWithBeta(normalForm, isolated));
  const std::vector<std::pair<FailureKind, std::function<void()>>> misbehaviours{
      {FailureKind::Crash, [] { std::raise(SIGSEGV); }},
      {FailureKind::Crash, [] { std::abort(); }},
      {FailureKind::Error, [] { throw std::runtime_error("two\nlines"); }},
      {FailureKind::Timeout, [] { std::this_thread::sleep_for(std::chrono::hours(1)); }}};
  for (const auto& [kind, misbehave] : misbehaviours) {
    const Counterexample smallest = found(agreesWithBeta(withTwoEntries(misbehave), isolated));
    EXPECT_EQ(smallest.kind, kind);
    EXPECT_EQ(print(smallest.closure), "<0, [<0, []>, <0, []>]>");
    EXPECT_TRUE(smallest.minimal);
  }
}

}  // namespace closurecheck
