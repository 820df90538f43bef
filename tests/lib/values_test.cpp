#include <memory>
#include <unordered_set>

#include "support.h"

namespace closurecheck {

TEST(Term, WeighsIndicesInUnary) {
  EXPECT_EQ(parseTerm(R"(\1 2)").size(), 7);
  EXPECT_EQ(parseTerm(R"(\1 2)").openness(), 2);
  EXPECT_TRUE(parseTerm(R"(\\1 0)").isClosed());
}

TEST(Term, RefusesThePartsOfAnotherKind) {
  EXPECT_THROW(Term().body(), InvalidArgument);
  EXPECT_THROW(Term::lam(Term()).function(), InvalidArgument);
  EXPECT_THROW(Term::lam(Term()).index(), InvalidArgument);
}

TEST(Term, NeverWraps) {
  EXPECT_THROW(Term::var(largestIndex + 1), LimitExceeded);
  EXPECT_THROW(shift(Term::var(5), std::numeric_limits<Index>::max()), LimitExceeded);
  Term doubled;
  for (int i = 0; i < 100; ++i) doubled = Term::app(doubled, doubled);
  EXPECT_EQ(doubled.size(), std::numeric_limits<Size>::max());
}

TEST(Closure, IsAsOpenAsItsTermOrAnyEntry) {
  EXPECT_EQ(parseClosure(R"(<2, [<\0, []>]>)").openness(), 2);
  EXPECT_EQ(parseClosure(R"(<\0, [<3, []>]>)").openness(), 4);
  EXPECT_EQ(parseClosure(R"(<0 1, [<\\0, []>, <\0, []>]>)").size(), 9);
}

TEST(Environment, FindsEveryEntry) {
  Environment entries;
  for (Index length = 1; length <= 70; ++length) {
    entries = {Closure(Term::var(length)), entries};
    for (Index i = 0; i < length; ++i) ASSERT_EQ(entries[i].term().index(), length - i);
  }
  EXPECT_EQ(entries.size(), 70);
  EXPECT_THROW(entries[70], InvalidArgument);
  EXPECT_THROW(Environment().front(), InvalidArgument);
}

TEST(Order, IsTotalAndPutsSizeFirst) {
  std::vector<Closure> all;
  Enumerator members({ValueKind::Closure}, 1, 5);
  while (const auto member = members.next()) all.push_back(toClosure(*member));
  std::sort(all.begin(), all.end());
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (std::size_t j = 0; j < all.size(); ++j) ASSERT_EQ(all[i] <=> all[j], i <=> j);
  }
  EXPECT_TRUE(
      std::is_sorted(all.begin(), all.end(), [](auto& a, auto& b) { return a.size() < b.size(); }));
  EXPECT_EQ(std::unordered_set<Closure>(all.begin(), all.end()).size(), all.size());
}

TEST(Order, ComparesSharedValuesWithoutUnfoldingThem) {
  const auto tower = [] {
    Closure closure;
    for (int i = 0; i < 200; ++i)
      closure = {Term::app(closure.term(), closure.term()), {closure, closure}};
    return closure;
  };
  EXPECT_TRUE(tower() == tower());
}

RC_GTEST_PROP(Fold, GoesToMoveOnlyTypesAndBack, (const Closure& closure)) {
  struct Tree {
    Term term;
    std::vector<std::unique_ptr<Tree>> entries;
  };
  const auto tree = fold<std::unique_ptr<Tree>>(closure, [](const Term& term, auto entries) {
    return std::make_unique<Tree>(
        Tree{fold(term, Term::var, Term::lam, Term::app), std::move(entries)});
  });
  const Closure back = unfoldClosure(tree.get(), [](Tree* node) {
    std::vector<Tree*> entries(node->entries.size());
    std::transform(node->entries.begin(), node->entries.end(), entries.begin(),
                   [](auto& entry) { return entry.get(); });
    return std::pair(node->term, entries);
  });
  RC_ASSERT(back == closure);
  RC_ASSERT(back.hash() == closure.hash());
}

}  // namespace closurecheck
