// Conversions to and from a user's types: names, literals and shared cells.

#include "closurecheck/named.h"

#include "support.h"

namespace closurecheck::named_tests {

std::string variable(const std::string& name) { return name; }
std::string function(const std::string& name, const std::string& body) {
  return "(fun " + name + " " + body + ")";
}
std::string call(const std::string& callee, const std::string& argument) {
  return "(" + callee + " " + argument + ")";
}

TEST(Names, AFoldKeepsNamesThatHideEachOther) {
  EXPECT_EQ(fold(parseNamedTerm(R"(\x.(\x.x y) x)"), variable, function, call),
            "(fun x ((fun x (x y)) x))");
  EXPECT_THROW(fold(NamedTerm{parseTerm(R"(\0)")}, variable, function, call), InvalidArgument);
}

TEST(Names, AFoldForNumbersGivesLiteralsAndOperations) {
  const NamedTerm sum{parseTerm(R"(\x.free0 x free7)"), {"x"}};
  const auto literal = [](int number) { return std::to_string(number); };
  const auto add = [](const std::string& left, const std::string& right) {
    return left + "+" + right;
  };
  EXPECT_EQ(fold(sum, variable, function, call, literal, add), "(fun x x+7)");
}

TEST(Names, AFoldOfAClosureNamesItsEntries) {
  const auto level = [](const NamedTerm& term, const auto& entries) {
    std::string text = fold(term, variable, function, call);
    for (const auto& [name, value] : entries)
      text.append(" [").append(name).append(" = ").append(value).append("]");
    return text;
  };
  EXPECT_EQ(fold<std::string>(parseNamedClosure(R"(<\b.a b, [a = <b, [b = <\a.a, []>]>]>)"), level),
            "(fun b (a b)) [a = b [b = (fun a a)]]");
}

TEST(Names, AnUnfoldTakesTheNearestBinder) {
  using Layer = NamedLayer<std::size_t>;
  const std::vector nodes{Layer::lam("x", 1), Layer::app(2, 4), Layer::lam("x", 3),
                          Layer::app(4, 5),   Layer::var("x"),  Layer::var("y")};
  const NamedTerm read = unfoldNamedTerm(std::size_t{0}, [&](std::size_t at) { return nodes[at]; });
  EXPECT_EQ(read.term, parseTerm(R"(\(\0 2) 0)"));
  EXPECT_EQ(read.free.at(0), "y");
}

TEST(Names, AnUnfoldOfAClosureReadsOnlyTheFirstEntryOfEachNameInUse) {
  using Entries = std::vector<std::pair<std::string, int>>;
  const NamedClosure read = unfoldNamedClosure(0, [](int cell) {
    // The other two entries would be cycles.
    if (cell == 0)
      return std::pair(parseNamedTerm(R"(\x.f)"), Entries{{"g", 0}, {"f", 1}, {"f", 0}});
    return std::pair(parseNamedTerm(R"(\y.y)"), Entries());
  });
  EXPECT_EQ(readBack(read.closure), parseTerm(R"(\\0)"));
}

TEST(SharedCells, EachIsReadOnce) {
  int reads = 0;
  const Closure read = unfoldClosure(60, [&](int cell) {
    ++reads;
    return std::pair(parseTerm(R"(\0)"), std::vector<int>(cell > 0 ? 2 : 0, cell - 1));
  });
  EXPECT_EQ(reads, 61);
  EXPECT_EQ(readBack(read), parseTerm(R"(\0)"));
}

TEST(SharedCells, ACycleIsAnError) {
  const auto ring = [](int cell) { return std::pair(Term(), std::vector{(cell + 1) % 3}); };
  EXPECT_TRUE(has(thrown<InvalidArgument>([&] { unfoldClosure(0, ring); }), "cycle"));
}

}  // namespace closurecheck::named_tests
