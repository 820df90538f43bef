#include "support.h"

namespace closurecheck::program_text_tests {

using programs::Layout;

std::vector<Program> programsIn(const std::string& file) {
  std::ostringstream text;
  text << std::ifstream(CLOSURECHECK_TEST_DATA "/" + file).rdbuf();
  std::vector<Program> found;
  for (programs::Reader reader(text.str(), file); const auto program = reader.next();)
    found.push_back(*program);
  return found;
}

std::string errorIn(const std::string& text) {
  return thrown<ParseError>([&] { parseProgram(text); });
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  for (; times > 0; --times) all += text;
  return all;
}

TEST(ProgramText, TheSamplesOfBothFormatsKeepTheirMeaning) {
  const std::vector<Program> samples = programsIn("programs.txt");
  EXPECT_EQ(samples.size(), 9);
  EXPECT_EQ(samples, programsIn("programs-format-1.json"));
  for (const Program& program : samples) EXPECT_EQ(programs::textOf(interpret(program)), "1 2 3");
}

RC_GTEST_PROP(ProgramText, EveryLayoutAndNamingReadsBack, (const Program& program)) {
  for (const Layout layout : {Layout::Line, Layout::Indented, Layout::Json}) {
    const std::string text = print(program, layout, programs::shadowingNames(program));
    RC_ASSERT(programs::looksLikeProgram(text));
    RC_ASSERT(layout == Layout::Indented || text.find('\n') == std::string::npos);
    RC_ASSERT(parseProgram(text) == program);
  }
  RC_ASSERT(parseProgram(print(program)) == program);
}

TEST(ProgramText, IsLaidOutForPeople) {
  EXPECT_EQ(print(parseProgram("(program (let f (fun (x) (emit x) (emit 1) x)) (if (< 0 1) (then "
                               "(emit 1) (emit 2))))"),
                  Layout::Indented),
            "(program\n  (let b (fun (a)\n    (emit a)\n    (emit 1)\n    a))\n  (if (< 0 1)\n    "
            "(then\n      (emit 1)\n      (emit 2))\n    (else)))");
}

TEST(ProgramText, NamesShadowWhereTheyCanButNotInOneScope) {
  const Program program = parseProgram(
      "(program (let x 1) (let y 2) (block (let z (+ x 1)) (emit z)) (do (fun (p) (+ p x))))");
  EXPECT_EQ(
      print(program, Layout::Line, programs::shadowingNames(program)),
      "(program (let a 1) (let b 2) (block (let a (+ a 1)) (emit a)) (do (fun (b) (+ b a))))");
}

TEST(ProgramText, JsonIsReadAsAnyEncoderWritesIt) {
  EXPECT_EQ(
      parseProgram(
          "\xEF\xBB\xBF{ \"program\" : [\r\n[\"emit\", [\"\\u002B\", 1, -2]]], \"format\": 1 }"),
      parseProgram("(program (emit (+ 1 -2)))"));
}

TEST(ProgramText, AnErrorHasItsPlaceAndCause) {
  for (const auto& [text, error] : std::vector<std::pair<std::string, std::string>>{
           {"", "1:1: expected a program"},
           {"(emit 1)", "1:1: expected a program"},
           {"(program (emit 1)", "1:1: this '(' is never closed"},
           {"(program (emit 1)))", "1:19: expected nothing after"},
           {"(program\r\n  (emit x))", "2:9: the name 'x' is not bound here"},
           {"(program (let f (fun () (call f))))", "1:31: the name 'f' is not bound"},
           {"(program (do (fun (a a) 0)))", "1:22: the name 'a' is bound twice"},
           {"(program (emti 1))", "1:11: no construct here is called 'emti'; did you mean emit?"},
           {"(program (let f (fun () 0)) (emit (f)))", "1:36: a call is written (call f"},
           {"(program (emit 1 2))", "1:10: it has too many parts"},
           {"(program (emit 1.5))", "1:17: expected a name, a number or a bracket, found '.'"},
           {"(program (emit 99999999999999999999))", "1:16: a number must fit in 30 bits"},
           {"(program (let 1 2))", "1:15: expected a name"},
           {"(program (+ 1 2))", "1:10: expected a statement, found an expression"},
           {"(program (if 1 (then)))", "1:14: expected a comparison"},
           {"(program (do (fun () (emit 1))))", "1:22: expected an expression, found a statement"},
           {"(program (for i 0 1 (do (fun () (break) 0))))", "1:33: no loop of its function"},
           {"(program (return 1))", "1:10: no function"},
           {"(program (do (fun ((rest r) a) 0)))", "1:20: a rest parameter must be the last"},
           {"(program (rec (a 1)))", "1:16: rec binds only functions"},
           {"(program (emit (fun (a) a)))",
            "1:16: expected a number, found a function of 1 argument"},
           {"(program (do (call 1)))", "1:20: expected a function, found a number"},
           {"(program (do (call (fun (a b) a) 1)))",
            "1:14: a function of 2 arguments is called with 1"},
           {"(program (let f (fun (g) (call g 1))) (do (call f (fun () 0))))",
            "1:26: a function of 0 arguments is called with 1"},
           {"(program (do (fun (a) (call a a))))", "1:23: its type would have to contain itself"},
           {"(program (let a 1) (set a (pair 1 2)))", "1:27: expected a number, found a pair"},
           {R"({"format":2,"program":[]})", "1:11: this release reads programs of format 1 only"},
           {R"({"program":[["emit",true]]})", "1:21: expected a string, an integer"},
           {R"({"program":[["emit",1]],"other":1})", "1:25: expected the keys"}})
    EXPECT_TRUE(has(errorIn(text), error)) << text;
}

TEST(ProgramText, WhatIsPastTheBoundsIsRefused) {
  const auto nested = [](std::size_t depth) {
    return "(program (emit " + repeated("(+ 1 ", depth) + "0" + repeated(")", depth) + "))";
  };
  const Program deepest = parseProgram(nested(programs::deepestProgram - 3));
  EXPECT_EQ(interpret(deepest), programs::Output{programs::deepestProgram - 3});
  EXPECT_EQ(parseProgram(print(deepest, Layout::Json)), deepest);
  EXPECT_TRUE(has(errorIn(nested(programs::deepestProgram)), "1000 deep"));
  EXPECT_TRUE(has(errorIn(repeated("(", 1'000'000)), "1000 deep"));
  EXPECT_TRUE(has(errorIn("{\"program\":" + repeated("[", 1'000'000)), "1000 deep"));
  programs::Node body;
  body.parts.resize(programs::largestProgram / 2 + 1,
                    node(programs::Form::Emit, programs::number(0)));
  EXPECT_TRUE(has(thrown<LimitExceeded>([&] { Program(std::move(body)); }), "1000000 nodes"));
}

TEST(ProgramText, TypesMayBeAsDeepAsAProgramIsLong) {
  const std::string chain = "(let a 0) " + repeated("(let a (pair a a)) ", 30'000);
  EXPECT_EQ(
      interpret(parseProgram("(program " + chain + "(let b a) " + chain + "(set b a) (emit 1))")),
      programs::Output{1});
}

TEST(ProgramText, ATermIsNotTakenForAProgram) {
  for (const char* text :
       {"(program x)", "(program (f x))", R"({"term":{"var":0}})", "program (emit x)"})
    EXPECT_FALSE(programs::looksLikeProgram(text)) << text;
}

}  // namespace closurecheck::program_text_tests
