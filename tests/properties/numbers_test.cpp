// Functions that answer with numbers, take names, or have a collector.

#include "faults/numbers.h"

#include "../../examples/own_types.h"
#include "faults/collector.h"
#include "support.h"

namespace closurecheck::number_tests {

using faults::collector::Fault;

CheckOptions quiet(std::uint64_t tests, double shrinkTime = 0.2) {
  CheckOptions options{.tests = tests, .seed = 1, .onFailure = [](const Report&) {}};
  options.shrinkTime = shrinkTime;
  options.programs.without = {programs::Feature::Arity, programs::Feature::Data,
                              programs::Feature::Recursion};
  return options;
}

/// Each case gets a fresh heap, which only a long run fills.
template <class Case>
auto collecting(Fault fault) {
  return [=](const Case& asked) {
    constexpr std::size_t cells = 20'000;
    return faults::collector::Machine(fault, cells).run(faults::collector::codeOf(asked));
  };
}

TEST(Numbers, ARightMachinePassesInEachClass) {
  const std::uint64_t tests = isSanitized ? 60 : 260;
  for (const bool isTyped : {false, true}) {
    CheckOptions options = quiet(tests);
    options.scope = Scope().typed(isTyped);
    options.arithmetic = isTyped ? Arithmetic::Add : Arithmetic::None;
    EXPECT_TRUE(agreesWithBeta(collecting<Term>(Fault::None), options));
  }
  EXPECT_TRUE(agreesWithInterpreter(collecting<Program>(Fault::None), quiet(tests)));
}

TEST(Numbers, AFailureIsShownWithLiteralsAndIsReplayed) {
  const auto machine = faults::withNumbers(faults::machineNamed("cek/dynamic-scope"));
  CheckOptions options = quiet(200, 0);
  const Report report = agreesWithBeta(machine, options);
  ASSERT_EQ(report.verdict, Verdict::Failed);
  EXPECT_LE(report.counterexample->size(), 12);
  EXPECT_TRUE(has(report.message(), report.counterexample->failedNumber.value().text));
  options.replay = report.counterexample->replay;
  EXPECT_EQ(agreesWithBeta(machine, options).verdict, Verdict::Failed);
  EXPECT_TRUE(agreesWithBeta(collecting<Term>(Fault::None), options));
}

TEST(LongRuns, EachFaultOfACollectorIsFoundByTermsAndByPrograms) {
  if (isSanitized) GTEST_SKIP() << "it runs for too long";
  struct Found {};
  CheckOptions options = quiet(1000);
  options.limits = OnLimit::Fail;
  options.onFailure = [](const Report& report) {
    EXPECT_GT(report.tests, 200);
    throw Found();
  };
  for (const Fault fault :
       {Fault::SkipsCaptured, Fault::CalleeUnrooted, Fault::EnvironmentUnrooted}) {
    EXPECT_THROW(static_cast<void>(agreesWithBeta(collecting<Term>(fault), options)), Found);
    EXPECT_THROW(static_cast<void>(agreesWithInterpreter(collecting<Program>(fault), options)),
                 Found);
  }
}

TEST(LongRuns, AFailureShrinksToAShortLoop) {
  if (isSanitized) GTEST_SKIP() << "it shrinks for too long";
  CheckOptions options = quiet(260, 0);
  options.certify = 0;
  options.limits = OnLimit::Fail;
  const Report report = agreesWithBeta(collecting<Term>(Fault::EnvironmentUnrooted), options);
  ASSERT_TRUE(report.counterexample);
  EXPECT_LT(report.counterexample->size(), 70);
}

TEST(LongRuns, ALoopTakesThePlaceOfEarlierCases) {
  faults::collector::Machine worn(Fault::CalleeUnrooted, 3000);
  const Report report = agreesWithBeta(
      [&](const Term& term) { return worn.run(faults::collector::codeOf(term)); }, quiet(240, 4));
  ASSERT_TRUE(report.counterexample);
  EXPECT_EQ(report.counterexample->repeats, Repeats::Alone);
}

TEST(NamedFunctions, NamesHideEachOther) {
  const auto outermostWins = [](const NamedTerm& named) {
    // A machine in which an inner binder of a name has no effect.
    using Scope = std::vector<std::string>;
    using Builder = std::function<Term(const Scope&)>;
    const Builder built = fold(
        named,
        [](const std::string& name) -> Builder {
          return [=](const Scope& scope) {
            return Term::var(scope.end() - std::find(scope.begin(), scope.end(), name) - 1);
          };
        },
        [](const std::string& name, const Builder& body) -> Builder {
          return [=](Scope scope) {
            scope.push_back(name);
            return Term::lam(body(scope));
          };
        },
        [](const Builder& callee, const Builder& argument) -> Builder {
          return [=](const Scope& scope) { return Term::app(callee(scope), argument(scope)); };
        });
    return reduce(built({}), Strategy::Normal).term;
  };
  CheckOptions options = quiet(200, 0);
  options.scope = Scope::closed();
  const Report report = agreesWithBeta(outermostWins, options);
  ASSERT_TRUE(report.counterexample);
  EXPECT_EQ(report.counterexample->closure.term(), parseTerm(R"(\\0)"));
}

TEST(Hints, TheFirstFailureOfAFunctionNamesAllOptionsThatFit) {
  const auto lazy = [](const Closure& closure) {
    return example::save(example::run(example::load(closure)));
  };
  EXPECT_TRUE(
      has(agreesWithBeta(lazy, quiet(200, 0)).message(),
          ".strategy = closurecheck::Strategy::WeakHead, .scope = closurecheck::Scope::closed()"));
}

}  // namespace closurecheck::number_tests
