#include "../../generators/src/sampling/exact_size.h"
#include "../../generators/src/sampling/recursive.h"
#include "support.h"

namespace closurecheck {
namespace {

constexpr Family closedClosures{ValueKind::Closure, Scope::closed()};

/// A size at which the family has from tens to hundreds of members.
Size smallSize(const Family& family) {
  Size size = 2;
  while (count(family, size) < 50) ++size;
  return size;
}

/// Whether the draws of one size are uniform.
bool isUniformAt(const Family& family, Size size, const std::function<Value(Random&)>& sampler) {
  Random random(1);
  return looksUniform(count(family, size).get_ui(), [&] {
    Value value = sampler(random);
    while (naturalSize(value) != size) value = sampler(random);
    return value;
  });
}

}  // namespace

TEST(Sampler, IsUniformByEveryMethod) {
  const std::vector<SampleOptions> methods{{.method = Method::Recursive},
                                           {.method = Method::Boltzmann},
                                           {.tolerance = 0.3},
                                           {.tolerance = 0.3, .meanSize = true}};
  for (const Family& family : allFamilies()) {
    for (std::size_t i = 0; i < methods.size(); ++i) {
      const Size size = smallSize(family);
      EXPECT_TRUE(isUniformAt(family, size, Sampler(family, size, methods[i])))
          << name(family) << " by method " << i;
    }
  }
}

TEST(Sampler, IsUniformWhenItDrawsOnlyCountsAsAtLargeSizes) {
  for (const Family& family : allFamilies()) {
    const Size size = smallSize(family);
    EXPECT_TRUE(isUniformAt(family, size, detail::ExactSizeSampler(family, size, 0)))
        << name(family);
  }
  Random random(1);
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < 10'000; ++i) {
    const double deviation =
        (static_cast<double>(detail::drawBinomial(1'000'000, 0.2, random)) - 200'000) / 400;
    sum += deviation;
    squares += deviation * deviation;
  }
  EXPECT_NEAR(sum / 10'000, 0, 0.04);
  EXPECT_NEAR(squares / 10'000, 1, 0.06);
}

TEST(Sampler, TheTestOfUniformityFailsOnBias) {
  for (const Family& family : allFamilies()) {
    const Size size = smallSize(family);
    EXPECT_FALSE(isUniformAt(family, size, Sampler(family, size, {.weights = {1.4, 1, 1, 1, 1}})))
        << name(family);
  }
}

TEST(Sampler, RoundingNeverChangesARecursiveDraw) {
  const auto tables = detail::Tables::covering(closedClosures, 60);
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const auto draw = [&](long double margin) {
      Random random(seed);
      detail::PrefixCode code;
      detail::drawRecursively(*tables, detail::startSymbol(ValueKind::Closure, 60), random, code,
                              margin);
      return code;
    };
    ASSERT_EQ(draw(1e-11L), draw(1));
  }
}

TEST(Sampler, HitsLargeSizesInEveryFamily) {
  Random random(1);
  for (const Family& family : allFamilies()) {
    const Value exact = sample(family, 20'000, random);
    EXPECT_TRUE(family.contains(exact) && naturalSize(exact) == 20'000) << name(family);
    const Value near = Sampler(family, 5000, {.tolerance = 0.1})(random);
    EXPECT_TRUE(family.contains(near) && naturalSize(near) >= 4500 && naturalSize(near) <= 5500)
        << name(family);
  }
}

TEST(Sampler, LinearMethodAgreesWithTheTablesAtSizesBeyondChiSquare) {
  for (const Family& family :
       {Family{ValueKind::Term}, Family{ValueKind::Closure}, Family{ValueKind::Environment}}) {
    std::array<double, 2> mean{};
    std::array<double, 2> square{};
    constexpr int draws = 1000;
    for (std::size_t i = 0; i < 2; ++i) {
      const Sampler sampler(family, 800,
                            {.method = i == 0 ? Method::Recursive : Method::Boltzmann});
      Random random(i);
      for (int draw = 0; draw < draws; ++draw) {
        const auto applications = static_cast<double>(featuresOf(sampler(random)).applications);
        mean.at(i) += applications / draws;
        square.at(i) += applications * applications / draws;
      }
    }
    const double variance = square[0] - mean[0] * mean[0];
    EXPECT_NEAR(mean[1], mean[0], 4 * std::sqrt(2 * variance / draws)) << name(family);
    EXPECT_NEAR((square[1] - mean[1] * mean[1]) / variance, 1, 0.25) << name(family);
  }
}

TEST(Sampler, ANodeOfAClosedClosureWeighsWhatTheoryPredicts) {
  Random random(1);
  EXPECT_NEAR(1 / frequenciesOf(closedClosures).closures, 2.6061, 1e-4);
  EXPECT_NEAR(
      1e6 / static_cast<double>(featuresOf(sample(closedClosures, 1'000'000, random)).closures),
      2.6061, 0.015);
}

TEST(Sampler, MeetsAMeanSize) {
  const Sampler sampler(closedClosures, 10, {.meanSize = true});
  Random random(1);
  double total = 0;
  for (int i = 0; i < 50'000; ++i) total += static_cast<double>(naturalSize(sampler(random)));
  EXPECT_NEAR(total / 50'000, 10, 0.6);
}

// CI runs this under both GCC and Clang.
TEST(Sampler, GivesOneSampleForOneSeed) {
  std::size_t digest = 0;
  Random random(2026);
  for (const Family& family : allFamilies()) {
    for (const SampleOptions& options :
         std::vector<SampleOptions>{{},
                                    {.method = Method::Boltzmann},
                                    {.tolerance = 0.2},
                                    {.tolerance = 0.2, .weights = {2, 1, 2, 1, 1}}}) {
      // The hash of a variant differs between standard libraries.
      const Value value = Sampler(family, 150, options)(random);
      digest = detail::mix(digest, std::visit([](const auto& kind) { return kind.hash(); }, value));
    }
  }
  EXPECT_EQ(digest, 6807193589239733556U);
  digest = 0;
  for (int i = 0; i < 2000; ++i)
    digest = detail::mix(digest, sampleLive({.wideShare = 0.3}, random).hash());
  EXPECT_EQ(digest, 11429124785852420150U);
}

TEST(Sampler, ExplainsWhatItCannotDo) {
  EXPECT_TRUE(has(thrown<InvalidArgument>([] { Sampler(closedClosures, 1); }),
                  "no closed closures of size 1"));
  EXPECT_TRUE(has(thrown<InvalidArgument>([] { Sampler({}, 9, {.tolerance = -1}); }), "tolerance"));
  EXPECT_TRUE(has(thrown<LimitExceeded>([] { Sampler({}, 6000, {.method = Method::Recursive}); }),
                  "Method::Boltzmann"));
  EXPECT_THROW(Sampler({}, largestSampledSize + 1), LimitExceeded);
}

TEST(Tuning, LandsWithinTwoPercent) {
  const std::vector<std::pair<Family, Frequencies>> wishes{
      {closedClosures, {.abstractions = 0.25, .redexes = 0.08, .closures = 0.25}},
      {{ValueKind::Term}, {.applications = 0.2, .redexes = 0.15, .successors = 0.3}},
      {{ValueKind::Term, Scope::closed()},
       {.abstractions = 0.4, .applications = 0.2, .successors = 0.2}},
      {{ValueKind::Environment}, {.successors = 0.3}}};
  for (const auto& [family, wish] : wishes) {
    Random random(1);
    const Value value =
        Sampler(family, 400'000, {.tolerance = 0.5, .weights = tune(family, wish)})(random);
    const auto size = static_cast<double>(naturalSize(value));
    const auto expectNear = [&](std::optional<double> target, std::uint64_t found) {
      if (!target) return;
      EXPECT_NEAR(static_cast<double>(found) / size, *target, 0.02 * *target);
    };
    const auto features = featuresOf(value);
    EXPECT_TRUE(family.contains(value));
    expectNear(wish.abstractions, features.abstractions);
    expectNear(wish.applications, features.applications);
    expectNear(wish.redexes, features.redexes);
    expectNear(wish.successors, features.successors);
    expectNear(wish.closures, features.closures);
  }
}

TEST(Tuning, IsUniformAmongValuesWithTheSameFeatures) {
  const PerFeature<std::uint64_t> features{2, 1, 1, 1, 2};
  std::size_t classes = 0;
  Enumerator members(closedClosures, 7, 7);
  while (const auto member = members.next()) classes += featuresOf(*member) == features ? 1 : 0;
  const Sampler sampler(closedClosures, 7, {.weights = {1, 2, 4, 2, 1}});
  Random random(1);
  EXPECT_TRUE(looksUniform(classes, [&] {
    Value value = sampler(random);
    while (featuresOf(value) != features) value = sampler(random);
    return value;
  }));
}

TEST(Tuning, SaysWhyATargetIsOutOfReach) {
  const auto reason = [](const Family& family, const Frequencies& wish) {
    return thrown<InvalidArgument>([&] { tune(family, wish); });
  };
  EXPECT_TRUE(has(reason({}, {.applications = 0.6}), "always 1"));
  EXPECT_TRUE(
      has(reason({}, {.abstractions = 0.1, .redexes = 0.2}), "more abstractions than redexes"));
  EXPECT_TRUE(has(reason({}, {.redexes = 0}), "between 0 and 1"));
  EXPECT_TRUE(has(reason({ValueKind::Term}, {.closures = 0.1}), "no closures"));
}

}  // namespace closurecheck
