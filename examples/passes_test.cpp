#include <closurecheck/gtest.h>

namespace cc = closurecheck;

namespace {

using cc::Term;

// One sweep from the leaves up. Under call by value, only a value may be put in place.
Term inlined(const Term& term, bool takesAnyArgument) {
  return cc::fold(term, Term::var, Term::lam, [=](const Term& function, const Term& argument) {
    const bool mayInline =
        function.isAbstraction() && (takesAnyArgument || !argument.isApplication());
    return mayInline ? cc::substitute(function.body(), argument) : Term::app(function, argument);
  });
}

const cc::CheckOptions byValue{.strategy = cc::Strategy::CallByValue, .seed = 1};

TEST(Inliner, PreservesMeaning) {
  EXPECT_TRUE(cc::preservesMeaning([](const Term& term) { return inlined(term, false); }, byValue));
}

TEST(Inliner, MustNotDropAnArgumentThatNeverEnds) {
  const cc::Report report =
      cc::preservesMeaning([](const Term& term) { return inlined(term, true); }, byValue);
  std::cout << report;
  EXPECT_EQ(report.verdict, cc::Verdict::Failed);
}

// Plotkin's translation to continuation-passing style.
Term cps(const Term& term) {
  const auto returning = [](const Term& value) {
    return Term::lam(Term::app(Term::var(0), cc::shift(value, 1)));
  };
  return cc::fold(
      term, [&](cc::Index index) { return returning(Term::var(index)); },
      [&](const Term& body) { return returning(Term::lam(body)); },
      [](const Term& function, const Term& argument) {
        const Term call = Term::lam(cc::parseTerm("1 0 2"));
        return Term::lam(
            Term::app(cc::shift(function, 1), Term::lam(Term::app(cc::shift(argument, 2), call))));
      });
}

TEST(Cps, PreservesMeaning) {
  const auto run = [](const Term& result) { return Term::app(result, Term::lam(Term::var(0))); };
  EXPECT_TRUE(cc::preservesMeaning(cps, run, byValue));
}

// Adds up the constants of a program.
cc::programs::Node summed(cc::programs::Node node) {
  using cc::programs::Form;
  for (cc::programs::Node& part : node.parts) part = summed(std::move(part));
  if (node.form != Form::Add || node.parts[0].form != Form::Number ||
      node.parts[1].form != Form::Number)
    return node;
  return cc::programs::number(node.parts[0].number + node.parts[1].number);
}

TEST(ConstantFolding, PreservesMeaning) {
  EXPECT_TRUE(cc::preservesMeaning(
      [](const cc::Program& program) { return cc::Program(summed(program.body())); }));
}

}  // namespace
