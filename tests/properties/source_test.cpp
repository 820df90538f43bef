// Programs as source text. That the text means the same is tested on real runtimes.

#include "programs/source_kind.h"
#include "runs/regressions.h"
#include "support.h"

namespace closurecheck {
namespace {

detail::ProgramPlan planUnder(const std::string& dialect) {
  CheckOptions options = Dialect::load(dialect).options();
  options.cases = Cases::Programs;
  options.seed = 1;
  options.programs.wideShare = 0;
  return {options, detail::Target::Command, {"unused"}};
}

std::string plainly(const std::string& dialect, const std::string& statements) {
  return Dialect::load(dialect).source({parseProgram("(program " + statements + ")")});
}

}  // namespace

TEST(Sources, AStoredCaseGivesTheSameTextAndManyIdiomsAreDrawn) {
  for (const std::string& dialect : builtInDialects()) {
    if (!Dialect::load(dialect).writesPrograms()) continue;
    const detail::SourceKind kind(planUnder(dialect));
    std::set<std::string> drawn;
    for (std::uint64_t slot = 0; slot < 300; ++slot) {
      const detail::CasePtr one = kind.draw(slot, 0);
      for (const std::string& idiom : kind.idiomsOf(*one)) drawn.insert(idiom);
      if (slot % 10 > 0) continue;
      ASSERT_EQ(kind.write(*kind.load(kind.store(*one), "", 1).at(0)), kind.write(*one)) << dialect;
    }
    EXPECT_GE(drawn.size(), dialect == "javascript" ? 50 : 7) << dialect;
  }
}

TEST(Sources, ASpellingThatAReleaseStoredKeepsItsText) {
  const detail::SourceKind kind(planUnder("javascript"));
  const auto stored =
      detail::readRegressions(CLOSURECHECK_TEST_DATA "/regressions-format-2-spellings.txt", kind);
  EXPECT_EQ(kind.write(*stored.at(0)), R"((function () {
  var a = () => 0;
  for (let b = 0, tmp1 = 1; b < tmp1; b++) {
    a = function () {
      return b;
    };
    continue;
  }
  console.log(a());
})();)");
}

TEST(Sources, NamesHideEachOtherAsFarAsTheLanguageAllows) {
  const std::string twice = "(let x 1) (block (let y (+ x 1)) (emit y))";
  EXPECT_TRUE(has(plainly("lua", twice), "local a = a + 1"));
  EXPECT_TRUE(has(plainly("javascript", twice), "let b = a + 1"));
  const std::string later = "(let x 1) (block (emit x) (let y 2) (emit y))";
  EXPECT_TRUE(has(plainly("lox", later), "var a = 2"));
  EXPECT_TRUE(has(plainly("javascript", later), "let b = 2"));
}

TEST(Sources, OnlyOperandsWhoseEffectsConflictAreOrdered) {
  const std::string lead = "(let x 1) (let f (fun () (set x 2) 0)) (let g (fun () 3)) ";
  EXPECT_TRUE(has(plainly("scheme", lead + "(emit (+ x (call g)))"), "(emit (+ a (b)))"));
  EXPECT_TRUE(has(plainly("scheme", lead + "(emit (+ x (call f)))"), "(let ((a a))"));
}

TEST(Sources, AReturnInTailPositionNeedsNoEscape) {
  EXPECT_FALSE(
      has(plainly("scheme", "(emit (call (fun (x) (if (< x 1) (then (return 1))) (emit x) 2) 0))"),
          "continuation"));
  EXPECT_TRUE(
      has(plainly("scheme", "(emit (call (fun (x) (for i 0 2 (return 1)) 2) 0))"), "continuation"));
}

TEST(Sources, WhatCannotBeWrittenIsNamed) {
  EXPECT_TRUE(has(thrown<InvalidArgument>([] { plainly("lox", "(emit (first (pair 1 2)))"); }),
                  "cannot write data"));
  EXPECT_TRUE(has(thrown<InvalidArgument>([] { plainly("nix", "(emit 1)"); }), "Nix is lazy"));
  std::string lets;
  for (int i = 0; i < 5000; ++i) lets += "(let x 1) ";
  EXPECT_TRUE(has(thrown<LimitExceeded>([&] { plainly("scheme", lets); }), "only 2000"));
}

}  // namespace closurecheck
