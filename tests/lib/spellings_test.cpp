#include "support.h"

namespace closurecheck {
namespace {

using Rows = std::initializer_list<std::pair<const char*, const char*>>;

std::string readAll(const std::string& text, bool compact = false) {
  std::string all;
  FreeNames names;
  Reader reader(text, {.compact = compact, .file = "f", .freeNames = &names});
  while (const auto value = reader.next()) all += (all.empty() ? "" : "; ") + print(*value);
  return all;
}

void expectValues(Rows rows, bool compact = false) {
  for (const auto& [text, value] : rows) {
    SCOPED_TRACE(text);
    EXPECT_NO_THROW(EXPECT_EQ(readAll(text, compact), value));
  }
}

std::string otherReadingOf(const std::string& text) {
  std::string other;
  FreeNames names;
  parseValue(text, {.freeNames = &names, .onAmbiguity = [&](const Ambiguity& found) {
                      other = found.compact + (found.isCompactLikelier ? " !" : "");
                    }});
  return other;
}

std::string answerTo(const std::string& text, Strategy strategy = Strategy::Normal) {
  FreeNames names;
  Wording wording;
  const Closure question = parseClosure(text, {.freeNames = &names, .wording = &wording});
  return printAnswer(reduce(readBack(question), strategy).term, question, wording);
}

}  // namespace

TEST(Spellings, Latex) {
  expectValues(
      {{R"(\lambda x. x)", R"(\0)"},
       {R"(\lambda f.\lambda x.f\,(f\ x))", R"(\\1 (1 0))"},
       {R"($\left(\lambda x_{1}\,y.\;x_1\right)~\mathit{foo}$)", R"((\\1) 0)"},
       {R"(\(\lambda{x}.{x}\))", R"(\0)"},
       {R"(\lambda\lambda 1\,0)", R"(\\1 0)"},
       {R"(\lambda.\lambda.1)", R"(\\1)"},
       {R"(\langle 0, \langle\lambda 0,\square\rangle:\square\rangle)", R"(<0, [<\0, []>]>)"},
       {"$\\lambda x.x$\n$\\lambda x y.x$\n\\ \\ 1\n\\lambda y \\mapsto y",
        R"(\0; \\1; \\1; \0)"}});
}

TEST(Spellings, ArrowsAndWords) {
  for (const char* text : {"fun x y => x y",
                           "fun x -> fun y -> x y",
                           "fn x => fn y => x y",
                           "x => y => x(y)",
                           "(x, y) => x(y);",
                           "(x) => (y) => (x(y))",
                           "x ↦ y ↦ x y",
                           "lambda x: lambda y: x(y)",
                           "lambda x, y: x(y)",
                           "lambda x. lambda y. x y",
                           "λx,y.x y",
                           "λx.y.x y",
                           "λ(x).λ(y).x y",
                           "𝜆𝑥.𝜆𝑦.𝑥 𝑦",
                           "λx₁ xᵢ.x₁ xᵢ",
                           "\\x_{1} x_{2}.x_{1} x_{2}",
                           "\\x => \\y => x y",
                           "fun x -> fun y -> x y;;",
                           "fun (x, y) -> x y",
                           "|x| |y| x(y)",
                           "(LAMBDA (X Y) (X Y))",
                           "λx·λy⋅x y",
                           "% one\n\\lambda\\alpha\\beta.\\alpha\\beta"})
    expectValues({{text, R"(\\1 0)"}});
  expectValues({{"f => f(f, x => x)(f)", R"(\0 0 (\0) 0)"}, {"(x => x)(y => y)", R"((\0) (\0))"}});
}

TEST(Spellings, Scheme) {
  expectValues(
      {{"(lambda (x) x)", R"(\0)"},
       {"((lambda (x y) (x y y)) (λ (z) z))", R"((\\1 0 0) (\0))"},
       {"(λ (z) z)", R"(\0)"},
       {"(lambda x (lam y x))", R"(\\1)"},
       {"(lam x x)", R"(\0)"},
       {"(fn [x y] x)", R"(\\1)"},
       {"; one\n(lambda (f)\n  ;; two\n  (f f))\n; three\n(lambda (x) x)", R"(\0 0; \0)"}});
  expectValues({{"(lambda (x) (let ((x (x x)) [y x]) (x y))) ; parallel", R"(\(\\1 0) (0 0) 0)"},
                {"(lambda (x) (let* ((x (x x)) (y x)) (x y)))", R"(\(\(\1 0) 0) (0 0))"},
                {"#lang racket\n(define id (lambda (x) x)) ; one\n\n; two\n(define (first-of a "
                 "b)\n  (define c a)\n  c)\n(first-of id id)\n",
                 R"((\(\0 1 1) (\\(\0) 1)) (\0))"}});
  EXPECT_EQ(print(parseValue("(lambda (x) x)", {Notation::Sexp})), R"(\0)");
  EXPECT_THROW(parseValue(R"((\x.x))", {Notation::Sexp}), ParseError);
}

TEST(Spellings, Comments) {
  expectValues({{"# one\n\\x.x # two\n#three\n0 // four", R"(\0; 0)"}, {"\\x.x# five", R"(\0)"}});
  expectValues(
      {{"{- a {- b -}\n c -}\n0 (* d *) 1\n/* e /* */ 2\n#| f\n|# 3\n#| g\n4", "0 1; 2; 3; 4"}});
  EXPECT_TRUE(has(thrown<ParseError>([] { readAll("0\n1 {- a\n2"); }),
                  "f:2:3: this comment is never closed"));
}

TEST(Spellings, AnIndentedLineContinuesATermOnlyIfThatIsPlain) {
  expectValues({{"0 -- one\n  1\n  -- two\n  2", "0 1 2"},
                {"\t0\n\t  1\n\t2", "0 1; 2"},
                {"(0\n\n  1)", "0 1"},
                {"\\x.\n\n  x", R"(\0)"}});
  for (const auto& [text, cause] :
       Rows{{"0\n\n  1", "f:3:3: this line is indented like a continuation, but follows a blank"},
            {"0\n  1\r\n \r\n  2", "f:4:3: this line is indented"},
            {"x\n# two\n y",
             "f:3:2: this line is indented like a continuation, but follows a comment"},
            {"\t0\n    1", "f:2:5: this line and the one that it may continue mix tabs"}}) {
    const std::string typed = text;
    EXPECT_TRUE(has(thrown<ParseError>([&] { readAll(typed); }), cause)) << text;
  }
}

TEST(Spellings, ANameThatLooksLikeABoundOneMeansIt) {
  expectValues({{"λx’.λx.x'", R"(\\1)"},
                {"λx''.λy.x″", R"(\\1)"},
                {"λx₁.λ𝑦.x1 y", R"(\\1 0)"},
                {"λx’.λx'.x’", R"(\\1)"},
                {"y′ z y'", "0 1 0"},
                {"<x', [a = y, x’ = y]>", "<1, [<0, []>, <0, []>]>"}});
}

TEST(Spellings, HyphenatedNames) {
  expectValues(
      {{"let is-zero? = \\n-1.n-1 in is-zero? my-term", R"((\0 1) (\0))"}, {"\\x->x--c", R"(\0)"}});
  EXPECT_TRUE(
      has(thrown<ParseError>([] { readAll("\\n.n-1"); }), "f:1:4: the name 'n-1' is unbound"));
}

TEST(Spellings, LetLines) {
  for (const char* text :
       {"let i = \\x.x\n    k = \\x y.x\nin k i", "let i = \\x.x\nlet k = \\x y.x\nin k i",
        "let i = \\x.x\nlet k = \\x y.x\n\nk i\n", "let i x = x\nlet k x y := x in\nk i",
        "let i = x => x;\nlet k = x => y => x;\nk(i);",
        "let\n  i = \\x.x\n  k = \\x y.\n    x\nin\n  k i", "i = \\x.x\nk x y = x\nk i",
        "const i = x => x;\nconst k = x => y => x;\nk(i)", "let i x = x;;\nlet k x y = x;;\nk i;;",
        "let i = \\x.x, k = \\x y.x in k i"})
    expectValues({{text, R"((\(\0 1) (\\1)) (\0))"}});
  expectValues({{"let a = \\x.x\n  x\nlet b = a in b\nlet c = \\y.y\nlet d = c in d",
                 R"((\(\0) 0) (\0 0); (\(\0) 0) (\0))"}});
}

TEST(Spellings, WordsAreStillNamesWhereTheyAreBound) {
  expectValues(
      {{R"(\lambda x. lambda x)", R"(\\1 0)"},
       {R"(\lambda.\x.x)", R"(\\0)"},
       {R"(\left right. left)", R"(\\1)"},
       {R"(\lambda x.(lambda (x) x))", R"(\\1 0 0)"},
       {R"(\fun fn. fun fn)", R"(\\1 0)"},
       {R"(<(lambda (x) x), [lambda = \y.y, x = \y.y]>)", R"(<0 1 1, [<\0, []>, <\0, []>]>)"},
       {"let a = \\x.x\nx in a", R"((\0) (\0 0))"},
       {"let a = \\x.x\nlet b = x in b\nin a", R"((\0) (\0 ((\0) 0)))"},
       {"free0 y", "0 1"}});
}

TEST(Spellings, JsonOfOtherEncoders) {
  for (const char* text :
       {R"({"term":{"var":10},"env":null})", R"({"env":null,"term":{"var":10.0}})",
        R"({"term":{"var":1e1},"env":{}})", R"({"env":{},"term":{"var":1.0E+01}})",
        R"({"term":{"var":100e-1}})", R"({"term":{"lam":null,"var":10,"app":null},"env":[]})"})
    expectValues({{text, "<10, []>"}});
  expectValues(
      {{R"({"var":999999999999999999.0})", "999999999999999999"}, {R"({"var":0.0})", "0"}});
}

TEST(Spellings, RefusalsGiveTheirTrueCause) {
  for (const auto& [text, cause] :
       Rows{{"fun (x : T) => x", "f:1:8: type annotations"},
            {"\\x:T.x", "f:1:3: type annotations"},
            {"fun x x", "'=>' or '.' after the variables of 'fun'"},
            {"function (x) { return x }", "f:1:14: a body in braces"},
            {"x y => x", "f:1:5: an arrow takes one name"},
            {"let rec f x = f x in f", "f:1:5: definitions cannot be recursive"},
            {"f x = x", "expected 'let' before the definition of 'x'"},
            {"let val i = fn x => x in i end", "'let ... end'"},
            {"x => { return x }", "a body in braces"},
            {"let a = \\x.x", "expected 'in' and a term"},
            {"let a = \\x.x\na\na a", "f:3:1: definitions with no 'in' take one term"},
            {"(define i (lambda (x) x))", "expected a term after the definitions"},
            {"(define (f x) (f x))\nf", "f:1:16: definitions cannot be recursive"},
            {"(letrec ((f (lambda (x) x))) f)", "f:1:2: definitions cannot be recursive"},
            {"(let ((a b) c) a)", "f:1:13: expected a binding"},
            {"(lambda (x) x x)", "is one term"},
            {"\\lambda x.\\foo x", "found '\\foo'"},
            {"\\x.x; \\y.y", "f:1:5: each value needs a line"},
            {"\\x.x #1", "found '#'"},
            {"y free0", "give all free variables names"},
            {R"({"var":1.5})", "'1.5' is not a whole number"},
            {R"({"var":1e99})", "limit of 18 digits"}}) {
    const std::string typed = text;
    EXPECT_TRUE(has(thrown<ParseError>([&] { readAll(typed); }), cause)) << text;
  }
}

TEST(Spellings, AProgramsComplaintIsNoTerm) {
  for (const char* text :
       {"Error -> stack overflow", "x # too deep", "$ x", "out-of-fuel", "failed!"}) {
    FreeNames names;
    EXPECT_THROW(parseValue(text, {.strict = true, .freeNames = &names}), ParseError) << text;
  }
}

TEST(Spellings, TwoReadingsKeepTheFirstAndNameTheOther) {
  expectValues({{"λxy.xy", R"(\0)"}, {"λλ10", R"(\\10)"}});
  expectValues({{"λxy.xy", R"(\\1 0)"},
                {"λλ10", R"(\\1 0)"},
                {"λ00", R"(\0 0)"},
                {"let K = λx₁x₂.x₁ in KK", R"((\0 0) (\\1))"},
                {R"(\lambda x_1y'.x_1y')", R"(\\1 0)"}},
               true);
  for (const auto& [text, other] : Rows{{"λxy.xy", "λx.λy.x y"},
                                        {"λλ10", "λλ1 0"},
                                        {R"(\\10)", R"(\\1 0)"},
                                        {"λx.xx", "λx.x x !"},
                                        {"λx₁.x₁x₁", "λx₁.x₁ x₁ !"},
                                        {"(λxy.x) a b", "(λx.λy.x) a b !"},
                                        {R"(\foo.foo)", ""},
                                        {R"(\xs x0 x1.xs x1)", ""},
                                        {R"(\n.even n)", ""},
                                        {R"(\15 3)", ""}})
    EXPECT_EQ(otherReadingOf(text), other) << text;
}

TEST(Wording, AnswersInTheNotationAndNamesOfTheQuestion) {
  for (const auto& [question, answer] :
       Rows{{R"((\x.x) y)", "y"},
            {"(λn f x.f (n f x)) (λs z.s z)", "λf.λx.f (f x)"},
            {R"((\x y.x y) y)", R"(\y'.y y')"},
            {"(fun a b => a) (fun c => c)", "fun b => fun c => c"},
            {"(f => a => f(a, b => b))(g)", "a => g(a)(b => b)"},
            {"((lambda (x y) (y x)) (lambda (z) z))", "(lambda (y) (y (lambda (z) z)))"},
            {R"((\lambda x.x)\,(\lambda y.y\,y))", R"(\lambda y.y\,y)"},
            {R"(<\a.k i, [i = \b.b, k = <\c.j, [j = \d.d]>]>)", R"(\a.\d.d)"},
            {"(λ0) (λλ1)", "λλ1"},
            {"(app (lam 0) (lam 0))", "(lam 0)"}})
    EXPECT_EQ(answerTo(question), answer);
  EXPECT_EQ(answerTo(R"((\a b.a) ((\c.c) (\d.d)))", Strategy::WeakHead), R"(\b.(\c.c) (\d.d))");
}

RC_GTEST_PROP(Wording, EveryStyleReadsBackAsItself, (const LiveClosure& closure)) {
  for (int style = 0; style <= static_cast<int>(LambdaStyle::Scheme); ++style) {
    const std::string text = printAsWritten(closure, {.syntax = {Notation::Named},
                                                      .style = static_cast<LambdaStyle>(style),
                                                      .free = {},
                                                      .bound = {},
                                                      .freeInDefinitions = {}});
    Wording wording;
    const Value read = parseValue(text, {.wording = &wording});
    RC_ASSERT(read == Value(closure));
    RC_ASSERT(parseValue(printAsWritten(read, wording)) == read);
  }
}

}  // namespace closurecheck
