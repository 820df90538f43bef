#include "closurecheck/detail/behaviour.h"
#include "closurecheck/detail/wide_shapes.h"
#include "support.h"

namespace closurecheck::detail {
namespace {

constexpr std::uint64_t ampleWork = 2000;

bool does(Deed deed, const Closure& closure, Strategy strategy) {
  return behaviourOf(closure, strategy, ampleWork).deeds[static_cast<std::size_t>(deed)];
}

}  // namespace

TEST(Behaviour, SeesEachDeedWhereItIsDoneAndNotInANearMiss) {
  constexpr Strategy whnf = Strategy::WeakHead;
  constexpr Strategy cbv = Strategy::CallByValue;
  constexpr Strategy nf = Strategy::Normal;
  const std::vector<std::tuple<Deed, Strategy, std::string, std::string>> rows{
      {Deed::ReentersElsewhere, cbv, R"((\k.(\a.\b.a b (b b)) (k k) (k (\x.x))) (\x.\y.x))",
       R"((\k.k k) (\x.\y.x))"},
      {Deed::CallsClosureTwice, cbv, R"((\0 (0 0)) (\0))", R"((\0 0) (\0))"},
      {Deed::ReentersWhileActive, whnf, R"((\f.f (\x.f (\y.y))) (\g.g g (\z.z)))",
       R"((\0 0) (\0))"},
      {Deed::ReentersUnderOwnBinder, nf, R"((\0 0) (\\1 0))", R"(\\1 0)"},
      {Deed::CallsItselfLast, cbv, R"((\0 0 (\0)) (\\1 0 1))", R"((\0 (\0) (\0)) (\\1 0 1))"},
      {Deed::CallsItsTwinLast, cbv, R"((\w.(\a.(\b.b b) (w a)) (w (\x.x))) (\f.(\g.\x.g x) f))",
       R"((\0 0 (\0)) (\\1 0 1))"},
      {Deed::NestsCallsDeeply, whnf, R"((\\1 (1 (1 0))) (\\1 (1 0)) (\\1 0 (\0)) (\0) (\0))",
       R"((\0) (\0))"},
      {Deed::PassesItself, whnf, R"((\0 0) (\0))", R"((\0 (\0)) (\0))"},
      {Deed::CallsEscapedClosure, cbv, R"((\0 0) ((\(\0) (\1)) (\0)))", R"((\0 0) (\0))"},
      {Deed::KeepsEscapedClosure, cbv, R"((\(\0) (\1)) (\0))", R"((\(\0) (\0)) (\0))"},
      {Deed::PassesSeveral, whnf, R"((\\0) 0 0)", R"((\0) 0 0)"},
      {Deed::PassesTooFew, whnf, R"((\\0) 0)", R"((\\0) 0 0)"},
      {Deed::PassesTooMany, whnf, R"((\0) 0 0)", R"((\\0) 0 0)"},
      {Deed::ResumesPartial, whnf, R"((\0 1) ((\\0) 0))", R"((\\0) 0 0)"},
      {Deed::ResumesPartialTwice, cbv, R"((\0 (0 0)) ((\\0) (\0)))", R"((\0 0) ((\\0) (\0)))"},
      {Deed::OverAppliesPartial, whnf, R"((\0 1 1) ((\\0) 0))", R"((\0 1) ((\\0) 0))"},
      {Deed::LooksFar, whnf, R"((\\\\\4) 0 0 0 0 0)", R"((\\\\\3) 0 0 0 0 0)"},
      {Deed::LooksUpEntry, whnf, R"(<0, [<\0, []>]>)", R"(<\0, [<\0, []>]>)"},
      {Deed::LooksUpNestedEntry, whnf, R"(<0, [<0, [<\0, []>]>]>)", R"(<0, [<\0, [<\0, []>]>]>)"},
      {Deed::LooksPastEntries, whnf, R"(<1, [<\0, []>]>)", R"(<0, [<\0, []>]>)"},
      {Deed::ShiftsUnderBinder, whnf, R"((\\1) 0)", R"((\\1) (\0))"},
      {Deed::StepsUnderBinder, nf, R"(\(\0) 0)", R"((\0) (\0))"},
      {Deed::SticksWithArguments, whnf, "0 0", R"((\0) 0)"},
      {Deed::ExtendsStuckCall, whnf, R"((\0 0) (0 0))", R"((\0 0) 0)"},
      {Deed::UsesWorkTwice, whnf, R"((\0 0) ((\0) (\0)))", R"((\0 0) (\0))"},
      {Deed::Discards, whnf, R"((\1) 0)", R"((\0) 0)"},
      {Deed::DiscardsLoop, whnf, R"((\0) (\\0) ((\0 0) (\0 0)))", R"((\0) (\\0) 0)"}};
  EXPECT_EQ(rows.size(), deedCount);
  for (const auto& [deed, strategy, doing, miss] : rows) {
    EXPECT_TRUE(does(deed, parseClosure(doing), strategy)) << name(deed);
    EXPECT_FALSE(does(deed, parseClosure(miss), strategy)) << name(deed);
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
      const Deeds possible = possibleDeeds(domain, strategy);
      Deeds done;
      for (int i = 0; i < 5000 && (done & possible) != possible; ++i) {
        const Closure program = sampleLive({.domain = domain,
                                            .size = 160,
                                            .wideShare = 0,
                                            .programShare = 1,
                                            .strategy = strategy},
                                           random);
        ASSERT_TRUE(domain.contains(program)) << program;
        if (const Behaviour seen = behaviourOf(program, strategy, ampleWork); seen.ends)
          done |= seen.deeds;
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
          does(Deed::CallsItselfLast, generator(source.split(), 100).value(), Strategy::Normal);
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
