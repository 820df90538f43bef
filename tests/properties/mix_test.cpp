#include "closurecheck/detail/behaviour.h"
#include "closures/closure_kind.h"
#include "support.h"

namespace closurecheck {
namespace {

Report checkOracle(CheckOptions options, const std::function<bool(const Closure&)>& takes) {
  options.isolate = false;
  return agreesWithBeta(
      [&](const Closure& closure) -> Answer {
        return takes(closure) ? Answer(reduce(closure, options.strategy).term) : std::nullopt;
      },
      options);
}

bool takesAll(const Closure& /*closure*/) { return true; }

bool discardsLoop(const Closure& closure, Strategy strategy) {
  return detail::behaviourOf(closure, strategy, 5000)
      .features[static_cast<std::size_t>(detail::Feature::DiscardsLoop)];
}

}  // namespace

TEST(Mix, ExercisesEverythingInItsFirstHundredCases) {
  for (const Strategy strategy : allStrategies) {
    for (const Scope scope : {Scope::plain(), Scope::closed()}) {
      for (const Input input : allInputs) {
        if (isSanitized && (input == Input::Term || !scope.isPlain())) continue;
        const Report report = checkOracle(
            {.strategy = strategy, .scope = scope, .input = input, .tests = 100, .seed = 1},
            takesAll);
        EXPECT_TRUE(report && report.coverage.neverExercised.empty()) << name(strategy) << report;
      }
    }
  }
}

TEST(Mix, MeetsEachPowerOfTwoFromBelowExactlyAndFromAbove) {
  std::set<std::pair<Dimension, std::uint64_t>> met;
  EXPECT_TRUE(checkOracle({.strategy = Strategy::WeakHead, .seed = 1}, [&](const Closure& closure) {
    const detail::Extent extent = detail::extentOf(closure);
    for (const Dimension dimension : detail::allDimensions)
      met.emplace(dimension, extent[dimension]);
    met.emplace(Dimension::Steps, reduce(closure, Strategy::WeakHead).betaSteps);
    return true;
  }));
  for (const Dimension dimension : {Dimension::Entries, Dimension::Arguments, Dimension::Binders,
                                    Dimension::Depth, Dimension::Steps}) {
    for (const std::uint64_t extent : {16, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257})
      EXPECT_TRUE(met.contains({dimension, extent})) << name(dimension) << " " << extent;
  }
  for (const std::uint64_t nodes : {255, 256, 257, 1023, 1024, 4096, 4097})
    EXPECT_TRUE(met.contains({Dimension::Nodes, nodes})) << nodes;
}

TEST(Mix, FillsALineExactlyInEachSyntax) {
  for (const Notation notation :
       {Notation::DeBruijn, Notation::Named, Notation::Sexp, Notation::Json}) {
    const detail::ClosureKind kind(
        {{.syntax = {notation}, .seed = 1}, detail::Target::Command, {"cat"}});
    std::set<std::size_t> lengths;
    for (const detail::Edge& edge : edgesOf(kind.plan().draws)) {
      Random random(1);
      if (edge.dimension == Dimension::Text)
        lengths.insert(
            kind.write(caseAt(edge, kind.plan().draws, kind.codec(), random).value()).size());
    }
    for (const std::size_t length : {511, 512, 513, 1023, 1024, 4095, 4096})
      EXPECT_TRUE(lengths.contains(length)) << name(Syntax{notation}) << " " << length;
  }
}

TEST(Mix, SendsALazyMachineNothingThatIsHugeByNeed) {
  // Its result takes 4 KB by name, and 1.2 MB by need.
  const Closure huge = parseClosure(R"(<0 (0 0) 0 0, [<\\1 (1 (1 0)), []>]>)");
  detail::Claim claim{Strategy::WeakHead, Comparison::Exact, {}, 5000, 300, false};
  EXPECT_TRUE(detail::expectationFor(detail::ClosureCase(huge, Generator::Live), claim).finished());
  claim.compare = Comparison::Beta;
  EXPECT_FALSE(
      detail::expectationFor(detail::ClosureCase(huge, Generator::Live), claim).finished());
}

TEST(Mix, APassNamesWhatTheMachineNeverAnswered) {
  const Report declining = checkOracle(
      {.seed = 1}, [](const Closure& closure) { return !discardsLoop(closure, Strategy::Normal); });
  EXPECT_EQ(declining.coverage.neverExercised,
            std::vector<std::string>{"a discarded argument that diverges"});
  EXPECT_TRUE(has(declining.message(), "not covered  a discarded argument that diverges"));
  const Report uniform = checkOracle({.seed = 1, .generator = Generator::Uniform}, takesAll);
  EXPECT_TRUE(uniform && uniform.coverage.neverExercised.size() > 3) << uniform;
}

TEST(Mix, OftenDiscardsALoop) {
  for (const Strategy strategy : {Strategy::WeakHead, Strategy::Normal, Strategy::CallByValue}) {
    int discarding = 0;
    EXPECT_TRUE(
        checkOracle({.strategy = strategy, .tests = 100, .seed = 1}, [&](const Closure& closure) {
          discarding += discardsLoop(closure, strategy) ? 1 : 0;
          return true;
        }));
    EXPECT_GE(discarding, 5) << name(strategy);
  }
}

TEST(Mix, AnOpenAnswerToALongCaseByValueIsACounterexample) {
  std::string chain;
  for (int i = 0; i < 100; ++i) chain += R"((\0) )";
  const Report report =
      agreesWithBeta([](const Closure&) { return Term::var(0); },
                     {.strategy = Strategy::CallByValue, .seed = 1, .replay = chain});
  EXPECT_EQ(report.counterexample.value().kind, FailureKind::Wrong);
}

TEST(Mix, GoesFarForAFunctionOnlyIfItsLimitsAreAskedFor) {
  const auto mostEntries = [](CheckOptions options) {
    std::size_t most = 0;
    options.tests = 100;
    options.seed = 1;
    EXPECT_TRUE(checkOracle(options, [&](const Closure& closure) {
      most = std::max(most, closure.environment().size());
      return true;
    }));
    return most;
  };
  EXPECT_LE(mostEntries({}), 263);
  EXPECT_GT(mostEntries({.limits = OnLimit::Learn}), 4097);
  EXPECT_LE(mostEntries({.maxDepth = 100, .limits = OnLimit::Learn}), 100);
}

}  // namespace closurecheck
