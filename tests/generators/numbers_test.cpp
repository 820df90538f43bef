// Cases whose value is a number. In a text here, the free variable n is the literal n.

#include "closurecheck/detail/long_runs.h"
#include "support.h"

namespace closurecheck::detail::number_tests {

constexpr std::uint64_t someSteps = 1000;

std::string flawOf(const char* text, NumberClass numbers = {}) {
  return admissionOf(parseTerm(text), numbers, someSteps).flaw;
}

TEST(NumberCases, ACaseEndsInANumberUnderEveryOrder) {
  EXPECT_EQ(flawOf(R"((\x.\y.x) free1 free2)"), "");
  EXPECT_TRUE(has(flawOf(R"((\x.free1) ((\x.x x) (\x.x x)))"), "does not end"));
  EXPECT_TRUE(has(flawOf(R"((\x.free1) (free2 free3))"), "applies the literal 2"));
  EXPECT_TRUE(has(flawOf(R"(\x.free1)"), "no number"));
  EXPECT_TRUE(has(flawOf(R"((\x.x x) (\x.x) free1)", {.isTyped = true}), "no simple type"));
  EXPECT_TRUE(has(flawOf(R"(free0 free1 (\x.x))", {.hasOperator = true}), "operator a function"));
}

TEST(NumberCases, EveryQuestionHasOneValueByNameAndByValue) {
  for (const bool isTyped : {false, true}) {
    Random random(1);
    int questions = 0;
    for (int drawn = 0; drawn < 200; ++drawn) {
      const Term term =
          std::get<Term>(sampleUpTo({ValueKind::Term, Scope::closed().typed(isTyped)}, 24, random));
      const std::optional<Term> asked = questionTo(term, 3, {isTyped}, someSteps, random);
      if (!asked || !admissionOf(*asked, {isTyped}, someSteps).flaw.empty()) continue;
      ++questions;
      const Term value = reduce(*asked, Strategy::WeakHead).term;
      EXPECT_TRUE(value.isIndex()) << *asked;
      EXPECT_EQ(reduce(*asked, Strategy::Applicative).term, value) << *asked;
    }
    EXPECT_GT(questions, 150);
  }
}

TEST(NumberCases, ALongRunIsShortAndTakesItsSteps) {
  constexpr std::uint64_t steps = 1500;
  for (const auto& [looping, numbers] :
       {std::pair(Looping::ByCall, NumberClass()), std::pair(Looping::ByValue, NumberClass{true}),
        std::pair(Looping::ByOperator, NumberClass{true, true})}) {
    Random random(1);
    for (const auto draw : {drawLongRun, drawKeepingRun}) {
      const Term loop = draw(steps, looping, random);
      const Admission admission = admissionOf(loop, numbers, 50 * steps);
      EXPECT_EQ(admission.flaw, "");
      EXPECT_GE(admission.steps, steps);
      EXPECT_LT(censusOf(loop).nodes, 250);
    }
  }
}

}  // namespace closurecheck::detail::number_tests
