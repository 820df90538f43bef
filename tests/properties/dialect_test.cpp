#include "support.h"

namespace closurecheck {

TEST(Dialects, ACheckInCodeUsesOne) {
  CheckOptions options = Dialect::parse("extends = 'perl'\ntests = 30\nmax-depth = 16").options();
  options.seed = 1;
  EXPECT_EQ(options.strategy, Strategy::StrongCallByValue);
  EXPECT_TRUE(checkCommand({}, options));
  EXPECT_TRUE(has(thrown<ParseError>([] { Dialect::parse("\nbatch = 0", "mine.toml"); }),
                  "mine.toml:2:1: batch: must be at least 1"));
}

TEST(Dialects, ATypedCheckShrinksAndProvesWithinTheTypedClass) {
  const auto forgetsSecondStep = [](const Closure& closure) {
    EXPECT_TRUE(isTyped(closure));
    const Reduction right = reduce(closure, Strategy::Normal);
    return right.betaSteps == 2 ? Term::var(99) : right.term;
  };
  const Report report = agreesWithBeta(
      forgetsSecondStep, {.scope = Scope::closed().typed(), .seed = 1, .onFailure = [](auto&) {}});
  // Without types, <0 0 0, [<\0, []>]> of size 7 would do.
  EXPECT_EQ(report.counterexample.value().closure.size(), 8);
  EXPECT_TRUE(report.counterexample->minimal);
}

}  // namespace closurecheck
