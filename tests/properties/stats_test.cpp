#include "support.h"

namespace closurecheck {

TEST(Stats, ExhaustiveMeansEqualTheOraclesAndSampledIntervalsCoverThem) {
  const Family family{ValueKind::Closure, Scope::closed()};
  for (const auto& [machine, betaRule] :
       std::map<Reference, const char*>{{Reference::Krivine, "Abs"}, {Reference::U, "LBA-BET"}}) {
    double cases = 0;
    double finished = 0;
    double betaSteps = 0;
    double sizes = 0;
    Enumerator members(family, 9, 9);
    while (const auto member = members.next()) {
      const Reduction result =
          reduce(toClosure(*member), strategiesOf(machine).front(), {.fuel = 1000});
      ++cases;
      if (!result.finished()) continue;
      ++finished;
      betaSteps += static_cast<double>(result.betaSteps);
      sizes += static_cast<double>(result.term.size());
    }
    const StatsRow exact =
        measure(9, {.machine = machine, .family = family, .population = Population::Exhaustive});
    EXPECT_EQ(exact.cases, cases);
    EXPECT_EQ(exact.unfinished, cases - finished);
    EXPECT_DOUBLE_EQ(exact[betaRule].mean, betaSteps / finished);
    EXPECT_DOUBLE_EQ(exact["result_size"].mean, sizes / finished);
    EXPECT_EQ(exact["steps"].low, exact["steps"].high);

    int covered = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      const StatsRow sampled =
          measure(9, {.machine = machine, .family = family, .count = 500, .seed = seed});
      covered += sampled["steps"].low <= exact["steps"].mean &&
                         exact["steps"].mean <= sampled["steps"].high
                     ? 1
                     : 0;
      EXPECT_LT(sampled["steps"].high - sampled["steps"].low, 0.4 * exact["steps"].mean);
    }
    EXPECT_GE(covered, 17);
  }
}

TEST(Stats, QuantilesAndUseFollowTheirDefinitions) {
  const Summary summary{"x", {{1, 5}, {2, 4}, {9, 1}}};
  EXPECT_EQ(summary.quantile(0.5), 1);
  EXPECT_EQ(summary.quantile(0.9), 2);
  EXPECT_EQ(summary.quantile(1), 9);
  EXPECT_EQ(sizeInUse(parseClosure(R"(<1 1, [<\0, []>, <\0, [<5, []>]>]>)")), 7);
  EXPECT_THROW(measure(100, {.population = Population::Exhaustive}), LimitExceeded);
}

}  // namespace closurecheck
