#include "closures/closure_kind.h"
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

TEST(Dialects, GiveTheirDefaultsToEachOptionThatIsNotSet) {
  const Dialect dialect = Dialect::parse(
      "extends = 'lua'\nclosed = true\ntyped = true\njobs = 2\nsize = 50\ncompare = 'beta'");
  const CheckOptions unset = detail::withDialectDefaults({.dialect = dialect});
  EXPECT_TRUE(unset.strategy == Strategy::StrongCallByValue && unset.compare == Comparison::Beta &&
              unset.scope == Scope::closed().typed() && unset.jobs == 2 &&
              unset.programs.size == 50 && unset.programs.tailCalls);
  const CheckOptions set =
      detail::withDialectDefaults({.strategy = Strategy::Normal,
                                   .compare = Comparison::Exact,
                                   .scope = Scope::plain(),
                                   .jobs = 1,
                                   .dialect = dialect,
                                   .programs = {.size = 125, .tailCalls = false}});
  EXPECT_TRUE(set.strategy == Strategy::Normal && set.compare == Comparison::Exact &&
              set.scope == Scope::plain().typed() && set.jobs == 1 && set.programs.size == 125 &&
              !set.programs.tailCalls);
}

TEST(Dialects, GiveTheSameDefaultsToACommandAndToAFunction) {
  // Only a strict machine is spared this case, whose argument never ends.
  const std::string lazy = R"((\\0) ((\0 0) (\0 0)))";
  const Dialect dialect = Dialect::load("perl");
  const auto identity = [](const std::string&) { return "result: (fun x0 -> x0)\n"; };
  const std::vector<std::string> command{"sh", "-c", "echo 'result: (fun x0 -> x0)'"};
  CheckOptions options{.replay = lazy + " -- spelling 1", .fuel = 50, .dialect = dialect};
  EXPECT_EQ(checkCommand(command, options).verdict, Verdict::Inconclusive);
  EXPECT_EQ(checkEmbedded(identity, dialect, options).verdict, Verdict::Inconclusive);
  options.strategy = Strategy::Normal;
  EXPECT_TRUE(checkCommand(command, options));
  EXPECT_TRUE(checkEmbedded(identity, dialect, options));
}

TEST(Dialects, ReadAnswersInANotationOfTheirOwn) {
  const std::string typed =
      "answer.lambda = 'λ(_ : {type}) → {body}'\nanswer.variable = '_@{index}'";
  const std::string counted = "lambda = 'λ({name} : {type}) → {body}'\nvariable = '{name}@{index}'";
  const std::string numerals = "answer.numerals = true";
  const std::string defining =
      "[answer]\nnumerals = true\ndefinitions.K = '\\x y.x'\ndefinitions.'#t' = 'K K'";
  for (const auto& [keys, answer, meaning] : std::vector<std::array<std::string, 3>>{
           {"lambda = '(lambda ({name}) {body})'\napply = '({function} {argument})'",
            "(lambda (v0) v0)", R"(\0)"},
           {typed, "λ(_ : (Bool → Bool) → Bool) → _@0 (λ(_ : Bool) → _@0)", R"(\0 (\0))"},
           {typed, "λ(_ : Bool → Bool) → λ(_ : Bool) → _@1 _", R"(\\1 0)"},
           {counted, "λ(x : Bool → Bool) → λ(y : Bool) → λ(x : Bool) → x@1 x", R"(\\\2 0)"},
           {"answer.names = 'letter'\n" + numerals, R"(\y.\x1.y0x1)", R"(\\1 (\\0) 0)"},
           {defining, R"(\x.x K #t 2 (\K.K))", R"(\0 (\\1) ((\\1) (\\1)) (\\1 (1 0)) (\0))"}}) {
    const detail::ClosureKind kind(
        {Dialect::parse(keys).options(), detail::Target::Command, {"cat"}});
    const detail::TermResponse said = kind.codec().read(answer, {parseClosure(R"(\0)")});
    ASSERT_TRUE(std::holds_alternative<Term>(said)) << answer;
    EXPECT_EQ(std::get<Term>(said), parseTerm(meaning)) << answer;
  }
  const detail::ClosureKind kind(
      {Dialect::parse("variable = '{name}@{index}'").options(), detail::Target::Command, {"cat"}});
  EXPECT_EQ(kind.write(*kind.smallCase(R"(\\2 1 0)", 0)), R"(\a.\a.a@2 a@1 a)");
}

TEST(Dialects, GiveNoVerdictOnNumeralsThatRunTogether) {
  const detail::ClosureKind kind(
      {Dialect::parse("answer.names = 'letter'\nanswer.numerals = true").options(),
       detail::Target::Command,
       {"cat"}});
  EXPECT_TRUE(std::holds_alternative<detail::Declined>(
      kind.codec().read(R"(\y.y12)", {parseClosure(R"(\0)")})));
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
