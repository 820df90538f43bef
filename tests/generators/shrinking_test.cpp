#include "../../generators/src/shrinking/candidates.h"
#include "closurecheck/detail/shapes.h"
#include "support.h"

namespace closurecheck::detail {
namespace {

bool isOffered(const Closure& from, const Closure& wanted, std::span<const Pass> passes,
               bool pairs) {
  Candidates candidates(from, {}, pairs, {}, passes);
  while (const std::optional<Closure> next = candidates.next()) {
    if (*next == wanted) return true;
  }
  return false;
}

std::string numbers(Index first, Index last, Index step = 1) {
  std::string text;
  for (Index i = first; i <= last; ++i) text += " " + std::to_string(i * step);
  return text;
}

Size argumentsOfHead(const Closure& closure) {
  Size count = 0;
  for (const Term* head = &closure.term(); head->isApplication(); head = &head->function()) ++count;
  return count;
}

}  // namespace

TEST(Shrinking, NeedsEachPass) {
  const std::vector<std::tuple<void (*)(const Edit&), std::string, std::string>> shrinks{
      {useSmallestClosures, R"(<\0, [<0, []>, <0, []>]>)", "1"},
      {clearUnusedEntries, R"(<\1, [<1, []>, <0, []>]>)", R"(\2)"},
      {hoistEntry, "<0, [<0, []>, <1, [<0, [<0, []>]>]>]>", "<0, [<0, []>, <0, [<0, []>]>]>"},
      {replaceHead, R"((\\0))" + numbers(1, 40), "0" + numbers(1, 40, 0)},
      {cutBranches, R"(0 (1 (\2)))", R"(0 (\2))"},
      {dropEntries, R"(<0, [<0, []>, <\\0, []>]>)", R"(<0, [<\\0, []>]>)"},
      {dropParameters, R"((\\1) 2 3)", R"((\0) 2)"},
      {dropArguments, "0" + numbers(1, 100), "0" + numbers(65, 100)},
      {fillArguments, "0 1 1", R"(0 (\0) (\0))"},
      {fillEntries, "<0, [<1, []>, <1, []>]>", R"(<0, [<\0, []>, <\0, []>]>)"},
      {moveArgumentsIntoEntries, R"((\\1) 2 3)", "<1, [<3, []>, <2, []>]>"},
      {removeBinders, R"(\1 0)", R"(0 (\0))"},
      {hoistSubterm, R"(<0, [<\0 1, []>]>)", "0 1"},
      {useSmallestEntries, "<0, [<0, [<1, [<0, []>]>]>]>", R"(<0, [<0, [<\0, []>]>]>)"},
      {useSmallestTerms, R"(\0 0)", R"(\\\0)"},
      {takeBetaSteps, R"(<0, [<\(\0 1) 2, []>]>)", R"(<0, [<\2 0, []>]>)"},
      {inlineEntry, "<0, [<0, []>, <0, [<0, []>]>]>", "<1, [<0, [<0, []>]>]>"},
      {takeMachineStep, R"(<0, [<0, [<\0, []>]>]>)", "<0, [<0, [<0, [<0, []>]>]>]>"},
      {lowerIndices, "4", "3"},
      {moveEntryIntoRedex, R"(<\0, [<0, []>, <0, []>]>)", R"(<\\0, [<0, []>]>)"},
      {moveSubtermIntoEntry, R"(<0, [<1, []>, <\1 1, []>]>)",
       R"(<0, [<1, []>, <\1, [<0 0, []>]>]>)"},
      {reorderEntries, R"(<0, [<0, []>, <\\0, []>]>)", "<0, [<0, [<0, []>, <0, []>]>]>"},
      {reshapeTerm, "<2, [<0, []>, <0, []>]>", "3"}};
  ASSERT_EQ(shrinks.size(), allPasses.size());
  for (std::size_t i = 0; i < shrinks.size(); ++i) {
    const auto& [propose, from, to] = shrinks[i];
    ASSERT_EQ(propose, allPasses.at(i).propose) << from;
    std::vector others(allPasses.begin(), allPasses.end());
    others.erase(others.begin() + i);
    const bool pairs = allPasses.at(i).onlyInPairs;
    EXPECT_TRUE(isOffered(parseClosure(from), parseClosure(to), allPasses, pairs)) << from;
    EXPECT_FALSE(isOffered(parseClosure(from), parseClosure(to), others, pairs)) << from;
  }
}

TEST(Shrinking, ADetourLeadsOutOfALocalMinimum) {
  const std::set way{parseClosure("0 1 2"), parseClosure("0 1 3"), parseClosure("0 2 3"),
                     parseClosure("1 2 3"), parseClosure("3")};
  const auto fails = [&](const Closure& closure) { return way.contains(closure); };
  EXPECT_EQ(minimise(parseClosure("0 1 2"), {}, fails, {.pairs = false}).size(), 8);
  EXPECT_EQ(minimise(parseClosure("0 1 2"), {}, fails, {.pairs = false, .detours = true}).size(),
            4);
}

TEST(Shrinking, BringsEveryWideCallToItsThresholdInFewAttempts) {
  constexpr Size threshold = 300;
  const ShrinkOptions few{.attempts = 400};
  const auto hasLongCall = [](const Closure& closure) {
    return argumentsOfHead(closure) >= threshold;
  };
  const auto hasManyEntries = [](const Closure& closure) {
    return closure.environment().size() >= threshold;
  };
  for (const Size width : {517, 4100}) {
    for (const WideShape shape : {argumentsShown, argumentsCalled})
      EXPECT_EQ(minimise(shape({width}), {}, hasLongCall, few).size(), 2 * threshold + 1);
    for (const WideShape shape : {entriesShown, entriesCalled})
      EXPECT_EQ(minimise(shape({width}), {}, hasManyEntries, few).size(), threshold + 1);
  }
}

}  // namespace closurecheck::detail
