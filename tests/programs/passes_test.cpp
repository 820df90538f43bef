// The right inliner, the right pass to continuations and the inliner that drops an argument are
// tested as examples/passes_test.cpp.

#include "support.h"

namespace closurecheck::pass_tests {

using programs::Form;
using programs::Node;

CheckOptions under(Strategy strategy) {
  return {.strategy = strategy,
          .tests = 200,
          .seed = 1,
          .certify = 300,
          .maxDepth = 40,
          .onFailure = [](const Report&) {}};
}

Term inlineAll(const Term& term) {
  return fold(term, Term::var, Term::lam, [](const Term& function, const Term& argument) {
    return function.isAbstraction() ? substitute(function.body(), argument)
                                    : Term::app(function, argument);
  });
}

/// `call` is the body of the innermost continuation, and `lift` how far the argument is shifted.
auto cpsWith(const char* call, Index lift = 2) {
  return [=](const Term& term) {
    const auto returning = [](const Term& value) {
      return Term::lam(Term::app(Term::var(0), shift(value, 1)));
    };
    return fold(
        term, [&](Index index) { return returning(Term::var(index)); },
        [&](const Term& body) { return returning(Term::lam(body)); },
        [&](const Term& function, const Term& argument) {
          return Term::lam(
              Term::app(shift(function, 1),
                        Term::lam(Term::app(shift(argument, lift), Term::lam(parseTerm(call))))));
        });
  };
}

Term started(const Term& result) { return Term::app(result, parseTerm(R"(\0)")); }

TEST(TermPasses, WhatIsRightDependsOnTheStrategy) {
  EXPECT_TRUE(preservesMeaning(inlineAll, under(Strategy::Normal)));
  EXPECT_TRUE(preservesMeaning(inlineAll, under(Strategy::WeakHead)));
  const Report report = preservesMeaning(inlineAll, under(Strategy::CallByValue));
  ASSERT_EQ(report.verdict, Verdict::Failed);
  EXPECT_TRUE(has(report.counterexample->problem, "which ends, but the term never does"));
}

TEST(TermPasses, AResultThatDiffersOrNeverEndsFails) {
  const auto problemOf = [](const std::function<Term(const Term&)>& pass) {
    return preservesMeaning(pass, under(Strategy::CallByValue)).counterexample.value().problem;
  };
  EXPECT_TRUE(
      has(problemOf([](const Term& term) { return Term::app(term, term); }), "value differs"));
  EXPECT_TRUE(has(problemOf([](const Term&) { return parseTerm(R"((\0 0) (\0 0))"); }),
                  "never ends, but the term does"));
  EXPECT_TRUE(has(problemOf([](const Term&) { return Term::var(0); }), "free variable"));
}

TEST(TermPasses, EtaIsNoChangeOfMeaning) {
  const auto expanded = [](const Term& term) {
    return fold(
        term, Term::var,
        [](const Term& body) {
          return Term::lam(Term::app(shift(Term::lam(body), 1), Term::var(0)));
        },
        Term::app);
  };
  EXPECT_TRUE(preservesMeaning(expanded, under(Strategy::CallByValue)));
}

TEST(TermPasses, FaultyPassesToContinuationsFail) {
  for (const auto& faulty :
       {cpsWith("0 1 2"), cpsWith("1 1 2"), cpsWith("2 0"), cpsWith("1 0 2", 1)})
    EXPECT_EQ(preservesMeaning(faulty, started, under(Strategy::CallByValue)).verdict,
              Verdict::Failed);
}

TEST(TermPasses, AUsersMachineIsSentNoTermThatNeverEnds) {
  const auto machine = [](const Term& result) {
    return reduce(started(result), Strategy::CallByValue);
  };
  const Report report = preservesMeaning(cpsWith("1 0 2"), machine, under(Strategy::CallByValue));
  ASSERT_TRUE(report);
  EXPECT_TRUE(has(report.message(), "a term that never ends"));
}

TEST(TermPasses, ARunThatTellsNoValuesApartGetsNoVerdict) {
  const auto blind = [](const Term&) { return Answer(parseTerm(R"(\\\\\\0)")); };
  EXPECT_EQ(preservesMeaning(cpsWith("1 0 2"), blind, under(Strategy::CallByValue)).verdict,
            Verdict::Inconclusive);
}

TEST(TermPasses, ARunThatGivesSourceValuesIsHeldToThem) {
  const auto text = [](const Term& term) { return print(term); };
  const auto reading = [](const std::string& code) { return parseTerm(code); };
  EXPECT_TRUE(preservesMeaning(text, reading, under(Strategy::Normal)));
  const auto sloppy = [](const Term& term) {
    return print(term.size() > 12 ? Term::lam(shift(term, 1)) : term);
  };
  EXPECT_EQ(preservesMeaning(sloppy, reading, under(Strategy::Normal)).verdict, Verdict::Failed);
}

Program replacing(const Program& program, Form from, Form to) {
  const std::function<void(Node&)> replace = [&](Node& node) {
    if (node.form == from) node.form = to;
    for (Node& part : node.parts) replace(part);
  };
  Node body = program.body();
  replace(body);
  return Program(std::move(body));
}

TEST(ProgramPasses, AWrongResultIsShownBesideItsSource) {
  const Report report = preservesMeaning(
      [](const Program& program) { return replacing(program, Form::Continue, Form::Break); },
      under(Strategy::Normal));
  ASSERT_EQ(report.verdict, Verdict::Failed);
  EXPECT_TRUE(has(report.counterexample->failedProgram->source, "(continue)"));
  EXPECT_TRUE(has(report.counterexample->problem, "(break)"));
}

TEST(ProgramPasses, AResultThatDoesNotEndFails) {
  const auto looping = [](const Program&) {
    return parseProgram("(program (rec (f (fun () (+ 1 (call f))))) (emit (call f)))");
  };
  EXPECT_TRUE(has(preservesMeaning(looping, under(Strategy::Normal)).counterexample.value().problem,
                  "did not end"));
}

TEST(ProgramPasses, AResultTooDeepToRunGivesNoVerdict) {
  const auto burying = [](const Program& program) {
    Node body = program.body();
    for (std::size_t i = 0;
         program.features().has(programs::Feature::Exceptions) && i < programs::deepestProgram; ++i)
      body = programs::node(Form::Body, programs::node(Form::Block, std::move(body)));
    return Program(std::move(body));
  };
  const Report report = preservesMeaning(burying, {.tests = 30, .seed = 1});
  EXPECT_EQ(report.verdict, Verdict::Inconclusive);
  EXPECT_TRUE(has(report.reason, "could not be judged"));
}

TEST(ProgramPasses, MayHaveAnyTarget) {
  const auto compile = [](const Program& program) {
    return print(program, programs::Layout::Json);
  };
  EXPECT_TRUE(preservesMeaning(
      compile, [](const std::string& code) { return interpret(parseProgram(code)); },
      {.tests = 30, .seed = 1}));
}

}  // namespace closurecheck::pass_tests
