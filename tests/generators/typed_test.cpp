#include "closurecheck/types.h"
#include "support.h"

namespace closurecheck {

TEST(Typed, ClosedTermsAreCountedAsInA272794) {
  constexpr std::array known{0, 0, 1, 1, 2, 5, 13, 27, 74, 198, 508, 1371, 3809, 10477, 29116};
  for (Size size = 0; size < known.size(); ++size)
    EXPECT_EQ(count({ValueKind::Term, Scope::closed().typed()}, size), known.at(size));
}

TEST(Typed, EachClassIsTheTypedPartOfItsOwnAndIsDrawnUniformly) {
  for (Family family : allFamilies()) {
    const Size size = family.kind == ValueKind::Term ? 7 : family.scope.isClosed() ? 6 : 4;
    std::set<std::string> sifted;
    for (Enumerator all(family, size, size); const auto value = all.next();) {
      if (isTyped(*value)) sifted.insert(print(*value));
    }
    family.scope = family.scope.typed();
    std::set<std::string> listed;
    for (Enumerator all(family, size, size); const auto value = all.next();)
      listed.insert(print(*value));
    EXPECT_EQ(listed, sifted) << name(family);
    EXPECT_EQ(count(family, size), sifted.size()) << name(family);
    Random random(1);
    const Sampler sampler(family, size);
    EXPECT_TRUE(looksUniform(sifted.size(), [&] { return print(sampler(random)); }))
        << name(family);
  }
}

TEST(Typed, SamplesReachFarAndRefuseBeyond) {
  const Family terms{ValueKind::Term, Scope::closed().typed()};
  Random random(1);
  const Value large = sample(terms, 80, random);
  EXPECT_TRUE(naturalSize(large) == 80 && isTyped(large));
  EXPECT_THROW(sample(terms, 1000, random), LimitExceeded);
  EXPECT_THROW(count(terms, 40), LimitExceeded);
}

TEST(Typed, LiveValuesAndTheirShrinksStayTyped) {
  Random random(1);
  for (Domain domain : allDomains()) {
    domain.scope = domain.scope.typed();
    for (const Size size : {20, 60, 3000}) {
      const Closure closure = sampleLive({.domain = domain, .size = size}, random);
      ASSERT_TRUE(isTyped(closure) && domain.contains(closure)) << closure;
      if (closure.size() > 200) continue;
      const Closure least = minimise(closure, domain, [&](const Closure& smaller) {
        EXPECT_TRUE(isTyped(smaller)) << smaller;
        return 2 * smaller.size() > closure.size();
      });
      EXPECT_LE(least.size(), closure.size());
    }
  }
}

RC_GTEST_PROP(Typed, ArbitraryClosuresHaveTypes, (const TypedClosure& closure)) {
  RC_ASSERT(typeOf(closure).has_value());
}

}  // namespace closurecheck
