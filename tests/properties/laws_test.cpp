#include "faults/catalogue.h"
#include "support.h"

namespace closurecheck {
namespace {

const CheckOptions seeded{.tests = 300, .seed = 1};

template <class Subject>
std::string brokenOn(const Law<Subject>& law) {
  const Report report = law.check(seeded);
  EXPECT_EQ(report.verdict, Verdict::Failed) << law.name();
  return report.reason;
}

/// A faulty machine, credited with the right number of β-steps.
laws::Evaluator evaluatorWith(const std::string& fault) {
  return [machine = faults::machineNamed(fault)](const Closure& closure) {
    Reduction result = reduce(closure, machine.strategy);
    result.term = std::get<Term>(machine.run(closure).value_or(result.term));
    return result;
  };
}

}  // namespace

TEST(Laws, HoldOnEveryPlainClosureUpToSizeEight) {
  const std::vector closureLaws{laws::krivineComputesWeakHead(), laws::uComputesNormalForm(),
                                laws::krivineVariantsAgree(), laws::upsilonSimulatesBeta()};
  const std::vector krivineLaws{laws::krivineStepIsSound(),
                                laws::krivineStepIsSound(laws::krivineStep(Lookup::Fetch))};
  const auto uLaw = laws::uStepIsSound();
  const auto upsilonLaw = laws::upsilonConverges();
  std::map<Verdict, int> verdicts;
  Enumerator members({}, 1, 8);
  while (const auto member = members.next()) {
    const Closure closure = toClosure(*member);
    for (const auto& law : closureLaws) ++verdicts[law.on(closure).verdict];
    for (const auto& law : krivineLaws)
      ++verdicts[law.on({Closure(closure.term()), closure.environment()}).verdict];
    for (const auto& law : krivineLaws) ++verdicts[law.on({closure}).verdict];
    ++verdicts[uLaw.on({loadU(closure)}).verdict];
    ++verdicts[upsilonLaw.on(embed(closure)).verdict];
  }
  EXPECT_EQ(verdicts[Verdict::Failed], 0);
  EXPECT_LT(verdicts[Verdict::Inconclusive], 100);
  EXPECT_GT(verdicts[Verdict::Passed], 190'000);
}

TEST(Laws, CatchALazyMachineThatIsWrongOrDear) {
  EXPECT_TRUE(has(brokenOn(laws::lazyNeedsNoMoreSteps(
                      Strategy::Normal, evaluatorWith("lazy/stuck-update-loses-spine"))),
                  "expected"));
  EXPECT_TRUE(has(brokenOn(laws::lazyNeedsNoMoreSteps(
                      Strategy::WeakHead, evaluatorWith("krivine/argument-loses-entries"))),
                  "expected"));
  EXPECT_TRUE(
      has(brokenOn(laws::lazyNeedsNoMoreSteps(Strategy::WeakHead, laws::evaluatorOf(Reference::U))),
          "beta-steps"));
}

TEST(Laws, HoldOnRandomCases) {
  const auto reports = laws::checkAll(seeded);
  EXPECT_EQ(reports.size(), laws::checkedByAll);
  for (const auto& [law, report] : reports) {
    EXPECT_EQ(report.verdict, Verdict::Passed) << law << report;
    EXPECT_EQ(report.tests, 300);
  }
}

TEST(Laws, EachFailsOnAPlantedFault) {
  EXPECT_TRUE(
      has(brokenOn(laws::krivineComputesWeakHead(evaluatorWith("krivine/read-back-no-shift"))),
          R"(on <\1, [<0, []>]>)"));
  EXPECT_TRUE(
      has(brokenOn(laws::uComputesNormalForm(evaluatorWith("u/beta-without-lift"))), "expected"));
  const auto miscounts = [](const Closure& closure) {
    return Reduction{reduce(closure, Strategy::Normal).term, 0};
  };
  EXPECT_TRUE(has(brokenOn(laws::uComputesNormalForm(miscounts)), "took 0 beta-steps"));
  const auto dropsTheStack = [](KrivineState state) {
    return step(state) ? std::optional(KrivineState{state.focus}) : std::nullopt;
  };
  EXPECT_TRUE(has(brokenOn(laws::krivineStepIsSound(dropsTheStack)), "expected"));
  EXPECT_TRUE(
      has(brokenOn(laws::krivineStepIsSound([](const KrivineState&) { return std::nullopt; })),
          "stopped"));
  for (const char* fault : {"beta-without-lift", "rvarlift-without-shift", "fvar-drops-rest",
                            "fvar-appends-backwards"}) {
    EXPECT_TRUE(has(brokenOn(laws::uStepIsSound(faults::uStepWith(fault))), "expected"));
  }
  EXPECT_TRUE(
      has(brokenOn(laws::krivineVariantsAgree(evaluatorWith("krivine/argument-loses-entries"))),
          "expected"));
  EXPECT_TRUE(has(brokenOn(laws::upsilonConverges(faults::rewriterWith("rvarlift-without-shift"))),
                  R"(on (\1)[shift])"));
  EXPECT_TRUE(has(
      brokenOn(laws::upsilonConverges([](const UpsilonTerm& term, auto, auto) { return term; })),
      "did not end"));
  EXPECT_TRUE(
      has(brokenOn(laws::upsilonSimulatesBeta(faults::rewriterWith("beta-lifts"))), "expected"));
  EXPECT_TRUE(laws::upsilonSimulatesBeta(faults::rewriterWith("none")).check(seeded));
}

TEST(Laws, AreRapidCheckProperties) {
  EXPECT_TRUE(rc::check(laws::uStepIsSound()));
  EXPECT_FALSE(rc::check(laws::uStepIsSound(faults::uStepWith("rvarlift-without-shift"))));
}

TEST(Laws, DoNotPassWhereLittleWasConclusive) {
  const auto givesUp = [](const Closure&) { return Reduction{{}, 0, Limit::Fuel}; };
  EXPECT_EQ(laws::uComputesNormalForm(givesUp).check(seeded).verdict, Verdict::Inconclusive);
  const auto neverContracts = [](const Closure& closure) {
    return reduce(closure, Strategy::Normal, {.fuel = 0});
  };
  EXPECT_EQ(laws::uComputesNormalForm(neverContracts).check(seeded).verdict, Verdict::Inconclusive);
}

TEST(UpsilonTerms, AreCountedByCatalanNumbersAndDrawnUniformly) {
  for (const auto& [size, catalan] :
       std::map<Size, int>{{1, 1}, {2, 2}, {3, 5}, {4, 14}, {10, 16796}}) {
    EXPECT_EQ(countUpsilonTerms(size), catalan);
  }
  Random random(1);
  EXPECT_TRUE(looksUniform(132, [&] { return abbreviate(sampleUpsilonTerm(6, random), 100); }));
  EXPECT_EQ(sampleUpsilonTerm(200, random).size(), 200);
}

RC_GTEST_PROP(UpsilonTerms, ShrinkToSmallerOnes, (const UpsilonTerm& term)) {
  RC_ASSERT(rc::seq::all(shrinks(term),
                         [&](const UpsilonTerm& smaller) { return smaller.size() < term.size(); }));
}

}  // namespace closurecheck
