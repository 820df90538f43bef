#include "support.h"

namespace closurecheck {
namespace {

/// What every generator owes: repeatable values in its class, and shrinks that stay there and end.
template <class T, class InClass>
void expectLawful(const rc::Gen<T>& generator, InClass inClass) {
  for (int size = 0; size <= 100; size += 10) {
    rc::Shrinkable<T> drawn = generator(rc::Random(size), size);
    ASSERT_EQ(drawn.value(), generator(rc::Random(size), size).value());
    ASSERT_TRUE(inClass(drawn.value())) << drawn.value();
    for (int descents = 0; descents < (isSanitized ? 4 : 20); ++descents) {
      std::vector<rc::Shrinkable<T>> candidates;
      auto again = drawn.shrinks();
      rc::seq::forEach(rc::seq::take(60, drawn.shrinks()),
                       [&](const auto& next) { candidates.push_back(next); });
      for (const auto& candidate : candidates) {
        ASSERT_EQ(candidate.value(), again.next()->value());
        ASSERT_TRUE(inClass(candidate.value())) << candidate.value();
        ASSERT_LT(candidate.value(), drawn.value());
      }
      if (candidates.empty()) break;
      drawn = candidates.back();
    }
  }
}

std::string smallestWhere(const char* start, const std::function<bool(const Closure&)>& fails,
                          const Domain& domain = {}) {
  return print(minimise(parseClosure(start), domain, fails));
}

}  // namespace

TEST(Generators, AreLawful) {
  for (const Scope scope : {Scope::plain(), Scope::closed(), Scope::open(2)}) {
    const auto inScope = [scope](const auto& value) { return value.openness() <= scope.bound(); };
    expectLawful(gen::term(scope), inScope);
    expectLawful(gen::closure(scope), inScope);
    expectLawful(gen::environment(scope), inScope);
    expectLawful(gen::liveTerm(scope), inScope);
    expectLawful(gen::closureOfSize(40, scope), inScope);
  }
  expectLawful(rc::gen::arbitrary<ClosedClosure>(),
               [](const Closure& closure) { return closure.isClosed(); });
  for (const Domain& domain : allDomains()) {
    expectLawful(gen::liveClosure({.domain = domain}),
                 [&](const Closure& closure) { return domain.contains(closure); });
  }
}

TEST(Arbitrary, IsUniformAtEachSize) {
  rc::Random source(1);
  const auto generator = rc::gen::arbitrary<Closure>();
  EXPECT_TRUE(looksUniform(6, [&] { return generator(source.split(), 6).value().size(); }));
  EXPECT_TRUE(looksUniform(count({}, 4).get_ui(), [&] {
    Closure closure;
    while (closure.size() != 4) closure = generator(source.split(), 4).value();
    return closure;
  }));
}

TEST(Arbitrary, ReachesLargeSizesAndShowsText) {
  Size largest = 0;
  for (int seed = 0; seed < 4; ++seed) {
    largest = std::max(
        largest, rc::gen::arbitrary<ClosedClosure>()(rc::Random(seed), 100'000).value().size());
  }
  EXPECT_GT(largest, 20'000);
  EXPECT_EQ(rc::toString(ClosedClosure()), R"(<\0, []>)");
  EXPECT_EQ(rc::toString(Environment{Closure()}), "[<0, []>]");
  EXPECT_THROW(ClosedClosure(Closure(Term::var(1))), InvalidArgument);
}

// tests/cli/test_rapidcheck.py runs this failing property under RC_PARAMS.
RC_GTEST_PROP(Arbitrary, DISABLED_HasFewEntries, (const LiveClosure& closure)) {
  RC_ASSERT(closure.environment().size() < 2U);
}

TEST(Minimise, ReachesExactMinima) {
  const auto diverges = [](const Closure& closure) {
    return reduce(closure, Strategy::Normal, {.fuel = 50}).stoppedBy == Limit::Fuel;
  };
  EXPECT_EQ(smallestWhere(R"(\1 ((\\1 1 0) (\0 0 2) 3))", diverges), R"(<0 0, [<\0 0, []>]>)");
  const auto hasLargeIndex = [](const Closure& closure) { return closure.openness() > 1000; };
  EXPECT_EQ(smallestWhere(R"(<\0 70000, [<\0, []>]>)", hasLargeIndex), "<1000, []>");
  const auto always = [](const Closure& /*closure*/) { return true; };
  EXPECT_EQ(smallestWhere(R"(<0 0, [<\\0, []>]>)", always, {Scope::closed()}), R"(<\0, []>)");
}

TEST(Live, StaysInItsDomainAndTakesBetaSteps) {
  for (const Domain& domain : allDomains()) {
    Random random(1);
    double withSteps = 0;
    double used = 0;
    for (int i = 0; i < 1000; ++i) {
      ASSERT_TRUE(domain.contains(sampleLive({.domain = domain, .wideShare = 0.7}, random)));
      const Closure closure = sampleLive({.domain = domain, .wideShare = 0}, random);
      withSteps += reduce(closure, Strategy::WeakHead, {100, 5000}).betaSteps >= 2 ? 1 : 0;
      used += static_cast<double>(sizeInUse(closure)) / static_cast<double>(closure.size());
    }
    EXPECT_GT(withSteps / 1000, 0.7);
    EXPECT_GT(used / 1000, 0.7);
  }
}

TEST(Decode, TurnsAnyBytesIntoAMember) {
  Random random(1);
  for (const Domain& domain : allDomains()) {
    for (std::size_t length = 0; length < 1000; ++length) {
      std::vector<std::uint8_t> bytes(length % 50);
      for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.next());
      ASSERT_TRUE(domain.contains(decodeClosure(bytes.data(), bytes.size(), domain)));
    }
  }
}

}  // namespace closurecheck
