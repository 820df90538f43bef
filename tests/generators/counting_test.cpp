#include <set>

#include "../../generators/src/real.h"
#include "support.h"

namespace closurecheck {

TEST(Count, EqualsTheTable) {
  constexpr std::array kinds{"terms_", "closures_", "environments_"};
  for (Row& row : table("counts.tsv")) {
    for (const Family& family : allFamilies()) {
      const std::string scope = family.scope.isPlain() ? "plain"
                                : family.scope == Scope::closed()
                                    ? "closed"
                                    : std::to_string(family.scope.bound()) + "_open";
      const Size size = std::stoul(row["size"]);
      ASSERT_EQ(count(family, size).get_str(),
                row.at(kinds.at(static_cast<std::size_t>(family.kind)) + scope));
      ASSERT_EQ(family.hasSize(size), count(family, size) > 0);
    }
  }
}

TEST(Count, RecurrencesEqualTheConvolutions) {
  std::vector<mpz_class> terms{0};
  std::vector<mpz_class> closures{0};
  std::vector<mpz_class> environments{1};
  for (std::size_t n = 1; n <= 400; ++n) {
    terms.emplace_back(1 + terms[n - 1]);
    for (std::size_t i = 1; i + 1 < n; ++i) terms[n] += terms[i] * terms[n - 1 - i];
    closures.emplace_back(0);
    for (std::size_t i = 1; i <= n; ++i) closures[n] += terms[i] * environments[n - i];
    environments.emplace_back(0);
    for (std::size_t i = 1; i <= n; ++i) environments[n] += closures[i] * environments[n - i];
    ASSERT_EQ(count({ValueKind::Term}, n), terms[n]);
    ASSERT_EQ(count({ValueKind::Closure}, n), closures[n]);
    ASSERT_EQ(count({ValueKind::Environment}, n), environments[n]);
  }
  EXPECT_EQ(count({ValueKind::Environment}, 1000).get_str().size(), 777);
}

TEST(Count, RefusesAnAbsurdSizeAtOnce) {
  EXPECT_TRUE(has(thrown<LimitExceeded>([] {
                    count({ValueKind::Closure, Scope::closed()}, 1501);
                  }),
                  "asymptotics.h"));
  EXPECT_THROW(count({}, std::numeric_limits<Size>::max()), LimitExceeded);
}

TEST(Rank, InvertsUnrankOverWholeClasses) {
  for (const Family& family : allFamilies()) {
    for (Size size = 0; size <= 7; ++size) {
      std::set<Value> seen;
      Enumerator members(family, size, size);
      while (const auto member = members.next()) {
        ASSERT_TRUE(family.contains(*member));
        ASSERT_EQ(naturalSize(*member), size);
        ASSERT_EQ(rank(family, *member), seen.size());
        seen.insert(*member);
      }
      EXPECT_EQ(count(family, size), seen.size());
    }
  }
}

TEST(Rank, InvertsUnrankOnLargeValues) {
  Random random(1);
  for (const Family& family : allFamilies()) {
    const Value value = sample(family, 90, random);
    EXPECT_EQ(unrank(family, 90, rank(family, value)), value);
  }
  EXPECT_THROW(unrank({}, 2, 3), InvalidArgument);
  EXPECT_THROW(rank({ValueKind::Term, Scope::closed()}, Term()), InvalidArgument);
}

TEST(Asymptotics, EqualTheKnownConstants) {
  const auto expect = [](const Family& family, double radius, double constant, double precision,
                         double value) {
    const Asymptotics growth = asymptotics(family);
    EXPECT_NEAR(growth.radius, radius, 1e-16) << name(family);
    EXPECT_NEAR(growth.constant, constant, precision) << name(family);
    // Where the widest type is a plain double, the last digit is lost.
    EXPECT_NEAR(growth.value, value, sizeof(detail::Real) > sizeof(double) ? 1e-15 : 1e-14)
        << name(family);
  };
  const double termRadius = 0.29559774252208477;
  expect({ValueKind::Term}, termRadius, 0.60676, 1e-5, (1 - termRadius) / (2 * termRadius));
  expect({ValueKind::Term, Scope::closed()}, termRadius, 0.0779099, 1e-7, 0.25087270251687246);
  expect({ValueKind::Closure}, 0.1654764940142496, 0.174999, 1e-6, 0.5);
  expect({ValueKind::Environment}, 0.1654764940142496, 0.699997, 1e-6, 2);
  expect({ValueKind::Closure, Scope::closed()}, 0.24941452605624862, 0.1999856422, 1e-10,
         0.31232440817389305);
  expect({ValueKind::Closure, Scope::open(1)}, 0.17528945498603623, 0.1718584323, 1e-10,
         0.47920877377798402);
  expect({ValueKind::Closure, Scope::open(2)}, 0.16694779302705755, 0.1737739623, 1e-10,
         0.49688646473680995);
}

TEST(Asymptotics, AreTheLimitOfTheExactCounts) {
  for (const Family& family : allFamilies()) {
    const auto ratio = [&](Size size) {
      return count(family, size).get_d() /
             std::pow(10.0, static_cast<double>(asymptotics(family).log10Estimate(size)));
    };
    // The error falls as 1/n, so this extrapolation removes most of it.
    EXPECT_NEAR(2 * ratio(200) - ratio(100), 1, 0.02) << name(family);
  }
}

}  // namespace closurecheck
