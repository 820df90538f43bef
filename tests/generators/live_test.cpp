#include "closurecheck/detail/behaviour.h"
#include "closurecheck/detail/shapes.h"
#include "support.h"

namespace closurecheck::detail {
namespace {

constexpr std::uint64_t ampleWork = 2000;

bool does(Feature feature, const Closure& closure, Strategy strategy) {
  return behaviourOf(closure, strategy, ampleWork).features[static_cast<std::size_t>(feature)];
}

}  // namespace

TEST(Behaviour, SeesEachFeatureWhereItIsDoneAndNotInANearMiss) {
  constexpr Strategy whnf = Strategy::WeakHead;
  constexpr Strategy cbv = Strategy::CallByValue;
  constexpr Strategy nf = Strategy::Normal;
  const std::vector<std::tuple<Feature, Strategy, std::string, std::string>> rows{
      {Feature::ReentersElsewhere, cbv, R"((\k.(\a.\b.a b (b b)) (k k) (k (\x.x))) (\x.\y.x))",
       R"((\k.k k) (\x.\y.x))"},
      {Feature::CallsClosureTwice, cbv, R"((\0 (0 0)) (\0))", R"((\0 0) (\0))"},
      {Feature::ReentersWhileActive, whnf, R"((\f.f (\x.f (\y.y))) (\g.g g (\z.z)))",
       R"((\0 0) (\0))"},
      {Feature::ReentersUnderOwnBinder, nf, R"((\0 0) (\\1 0))", R"(\\1 0)"},
      {Feature::CallsItselfLast, cbv, R"((\0 0 (\0)) (\\1 0 1))", R"((\0 (\0) (\0)) (\\1 0 1))"},
      {Feature::CallsItsTwinLast, cbv, R"((\w.(\a.(\b.b b) (w a)) (w (\x.x))) (\f.(\g.\x.g x) f))",
       R"((\0 0 (\0)) (\\1 0 1))"},
      {Feature::NestsCallsDeeply, whnf, R"((\\1 (1 (1 0))) (\\1 (1 0)) (\\1 0 (\0)) (\0) (\0))",
       R"((\0) (\0))"},
      {Feature::PassesItself, whnf, R"((\0 0) (\0))", R"((\0 (\0)) (\0))"},
      {Feature::CallsEscapedClosure, cbv, R"((\0 0) ((\(\0) (\1)) (\0)))", R"((\0 0) (\0))"},
      {Feature::KeepsEscapedClosure, cbv, R"((\(\0) (\1)) (\0))", R"((\(\0) (\0)) (\0))"},
      {Feature::PassesSeveral, whnf, R"((\\0) 0 0)", R"((\0) 0 0)"},
      {Feature::PassesTooFew, whnf, R"((\\0) 0)", R"((\\0) 0 0)"},
      {Feature::PassesTooMany, whnf, R"((\0) 0 0)", R"((\\0) 0 0)"},
      {Feature::ResumesPartial, whnf, R"((\0 1) ((\\0) 0))", R"((\\0) 0 0)"},
      {Feature::ResumesPartialTwice, cbv, R"((\0 (0 0)) ((\\0) (\0)))", R"((\0 0) ((\\0) (\0)))"},
      {Feature::OverAppliesPartial, whnf, R"((\0 1 1) ((\\0) 0))", R"((\0 1) ((\\0) 0))"},
      {Feature::LooksFar, whnf, R"((\\\\\4) 0 0 0 0 0)", R"((\\\\\3) 0 0 0 0 0)"},
      {Feature::LooksUpEntry, whnf, R"(<0, [<\0, []>]>)", R"(<\0, [<\0, []>]>)"},
      {Feature::LooksUpNestedEntry, whnf, R"(<0, [<0, [<\0, []>]>]>)",
       R"(<0, [<\0, [<\0, []>]>]>)"},
      {Feature::LooksPastEntries, whnf, R"(<1, [<\0, []>]>)", R"(<0, [<\0, []>]>)"},
      {Feature::ShiftsUnderBinder, whnf, R"((\\1) 0)", R"((\\1) (\0))"},
      {Feature::StepsUnderBinder, nf, R"(\(\0) 0)", R"((\0) (\0))"},
      {Feature::SticksWithArguments, whnf, "0 0", R"((\0) 0)"},
      {Feature::ExtendsStuckCall, whnf, R"((\0 0) (0 0))", R"((\0 0) 0)"},
      {Feature::UsesWorkTwice, whnf, R"((\0 0) ((\0) (\0)))", R"((\0 0) (\0))"},
      {Feature::Discards, whnf, R"((\1) 0)", R"((\0) 0)"},
      {Feature::DiscardsLoop, whnf, R"((\0) (\\0) ((\0 0) (\0 0)))", R"((\0) (\\0) 0)"}};
  EXPECT_EQ(rows.size(), featureCount);
  for (const auto& [feature, strategy, doing, miss] : rows) {
    EXPECT_TRUE(does(feature, parseClosure(doing), strategy)) << name(feature);
    EXPECT_FALSE(does(feature, parseClosure(miss), strategy)) << name(feature);
  }
}

TEST(Behaviour, TakesTheStepsOfTheOracle) {
  Random random(1);
  for (const Strategy strategy : {Strategy::WeakHead, Strategy::Head, Strategy::Normal}) {
    for (int i = 0; i < 500; ++i) {
      const Closure closure = sampleLive({.wideShare = 0, .strategy = strategy}, random);
      const Behaviour seen = behaviourOf(closure, strategy, ampleWork);
      if (!seen.ends) continue;
      ASSERT_EQ(seen.betaSteps, reduce(closure, strategy).betaSteps) << closure;
    }
  }
  EXPECT_FALSE(behaviourOf(Closure(endlessLoop()), Strategy::Normal, unbounded).ends);
}

TEST(Programs, DoAllThatTheirClassAndStrategyAllow) {
  for (const Domain& domain : allDomains()) {
    for (const Strategy strategy : allStrategies) {
      if (strategy == Strategy::CallByValue && domain.scope != Scope::closed()) continue;
      Random random(1);
      const Features possible = possibleFeatures(domain, strategy);
      Features done;
      for (int i = 0; i < 5000 && (done & possible) != possible; ++i) {
        const Closure program = sampleLive({.domain = domain,
                                            .size = 160,
                                            .wideShare = 0,
                                            .programShare = 1,
                                            .strategy = strategy},
                                           random);
        ASSERT_TRUE(domain.contains(program)) << program;
        if (const Behaviour seen = behaviourOf(program, strategy, ampleWork); seen.ends)
          done |= seen.features;
      }
      EXPECT_EQ(done & possible, possible) << name(domain.family()) << ", " << name(strategy);
    }
  }
}

TEST(Programs, AreAmongArbitraryLiveClosures) {
  const auto selfCallsOf = [](const auto& generator) {
    rc::Random source(1);
    int count = 0;
    for (int i = 0; i < 1000; ++i)
      count +=
          does(Feature::CallsItselfLast, generator(source.split(), 100).value(), Strategy::Normal);
    return count;
  };
  EXPECT_GT(selfCallsOf(rc::gen::arbitrary<LiveClosure>()),
            2 * selfCallsOf(gen::liveClosure(LiveOptions{.programShare = 0})));
}

TEST(WideShapes, ShowAMisreadAtAnyPosition) {
  constexpr Size width = 70;
  for (const WideShape shape : {entriesShown, entriesCalled}) {
    const Closure right = shape({width});
    for (Size position = 0; position + 1 < width; ++position) {
      for (const auto& [read, instead] :
           {std::pair(position, position + 1), {position + 1, position}}) {
        std::vector<Closure> entries = right.environment().entries();
        entries[read] = entries[instead];
        for (const Strategy strategy : allStrategies) {
          ASSERT_NE(reduce(Closure(right.term(), Environment(entries)), strategy).term,
                    reduce(right, strategy).term)
              << read;
        }
      }
    }
  }
}

TEST(WideShapes, PutAnIndexAtAndAroundEachPowerUnderARedex) {
  const Term redex = indicesAtPowers(1 << 16).term();
  ASSERT_TRUE(redex.isRedex());
  for (const Term& part : {redex.function(), redex.argument()}) {
    std::set<Index> written;
    const auto add = [&](Index index) { return written.insert(index).second; };
    fold(part, add, std::identity(), std::logical_or());
    const std::vector<Index> free = freeIndices(part);
    for (Index power = 8; power <= 1 << 16; power *= 2) {
      for (const Index index : {power - 1, power, power + 1}) {
        EXPECT_TRUE(written.contains(index)) << index;
        EXPECT_TRUE(std::binary_search(free.begin(), free.end(), index)) << index;
      }
    }
  }
}

}  // namespace closurecheck::detail
