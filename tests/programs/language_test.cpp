// What programs mean, on the interpreter and on both machines.

#include "faults/programs/catalogue.h"
#include "support.h"

namespace closurecheck::language_tests {

using programs::Form;
using programs::Node;

Program programOf(const std::string& statements) {
  return parseProgram("(program " + statements + ")");
}

void expectOutput(const std::string& statements, const std::string& output) {
  for (const programs::Reference machine : programs::allReferences)
    EXPECT_EQ(programs::textOf(run(machine, programOf(statements))), output)
        << name(machine) << ": " << statements;
}

TEST(Language, ClosuresShareVariablesAndNotValues) {
  expectOutput("(let n 1) (let f (fun () n)) (set n 2) (emit (call f))", "2");
  expectOutput("(let n 1) (let f (fun () n)) (let n 2) (emit (call f))", "1");
  expectOutput(
      "(let make (fun (n) (pair (fun () n) (fun (m) (set n m) 0))))"
      "(unpack (get put) (call make 1)) (let other (first (call make 5)))"
      "(do (call put 2)) (emit (call get)) (emit (call other))",
      "2 5");
}

TEST(Language, EachTurnOfALoopHasNewVariables) {
  const std::string keep = "(let old k) (set k (fun () (do (call old)) (emit i) 0))";
  expectOutput("(let k (fun () 0)) (for i 0 3 " + keep + " (continue)) (do (call k))", "0 1 2");
  expectOutput("(let k (fun () 0)) (let n 0) (while (< n 9) (let i n) " + keep +
                   " (set n (+ n 1)) (if (= n 2) (then (break)))) (do (call k))",
               "0 1");
}

TEST(Language, ACountedLoopIsNotMovedByAssignment) {
  expectOutput("(let n 2) (for i 0 n (emit i) (set i 7) (set n 9))", "0 1");
  expectOutput("(for i 3 1 (emit i)) (emit 0)", "0");
}

TEST(Language, OperandsRunFromLeftToRight) {
  const std::string bump = "(let n 1) (let bump (fun () (set n (+ n 10)) n)) ";
  expectOutput(bump + "(emit (- n (call bump))) (emit (- (call bump) n))", "-10 0");
  expectOutput("(let f (fun (a) 1)) (emit (call f (call (fun () (set f (fun (a) 2)) 0))))", "1");
}

TEST(Language, ADefaultRunsAtEachCallThatLacksIt) {
  expectOutput(
      "(let n 0) (let f (fun (a (default b (call (fun () (set n (+ n a)) n))) (rest r)) (+ b "
      "(length r))))"
      "(emit (call f 1)) (emit (call f 5 0 0 0)) (emit (call f (spread (list 2))))",
      "1 2 3");
}

TEST(Language, AJumpLeavesWhatIsBetweenItAndItsTarget) {
  expectOutput(
      "(emit (call (fun () (for i 0 3 (try (return i) (catch e))) 9)))"
      "(try (for i 0 3 (try (break) (catch e (emit 8)))) (throw 1) (catch e (emit e)))",
      "0 1");
  expectOutput(
      "(let f (fun () (throw 4) 0))"
      "(emit (call (fun () (try (return (call f)) (catch e (emit e))) 5)))"
      "(try (emit (+ 1 (call f))) (catch e (try (throw (+ e 2)) (catch e (emit e)))))",
      "4 5 6");
}

TEST(Language, TailCallsTakeNoSpace) {
  expectOutput(
      "(rec (even (fun (n) (choose (< n 1) 1 (call odd (- n 1)))))"
      "     (odd (fun (n) (if (< 0 n) (then (return (call even (- n 1))))) 0)))"
      "(emit (call even 20001))",
      "0");
}

TEST(Language, ARunThatCannotGoOnSaysWhy) {
  for (const auto& [statements, words] : std::vector<std::pair<std::string, std::string>>{
           {"(emit (+ 536870911 1))", "30 bits"},
           {"(throw 7)", "the exception 7"},
           {"(emit (item (list 1) 1))", "item"},
           {"(do (call (fun (a b) a) (spread (list 1))))", "too few"},
           {"(do (call (fun (a) a) (spread (list 1 2))))", "too many"}}) {
    const Program program = programOf(statements);
    for (const programs::Reference machine : programs::allReferences)
      EXPECT_TRUE(has(thrown<programs::RunError>([&] { run(machine, program); }), words));
  }
}

TEST(Language, ARunIsBoundedByFuelAndOnlyTheInterpreterByDepth) {
  const Program deep = programOf(
      "(rec (f (fun (n) (choose (< n 1) 0 (+ 1 (call f (- n 1))))))) (emit (call f 20000))");
  EXPECT_TRUE(
      has(thrown<LimitExceeded>([&] { interpret(deep); }), "cesk and flat have no such bound"));
  EXPECT_EQ(run(programs::Reference::Cesk, deep), programs::Output{20000});
  EXPECT_EQ(run(programs::Reference::Flat, deep), programs::Output{20000});
  for (const programs::Reference machine : programs::allReferences)
    EXPECT_TRUE(has(thrown<LimitExceeded>([&] { run(machine, programOf("(while (< 0 1))"), 500); }),
                    "500 steps"));
}

TEST(Language, AProgramKnowsItsSizeAndFeatures) {
  const Program plain = programOf("(let f (fun (a) (if (< a 1) (then (emit a))) a))");
  EXPECT_EQ(plain.size(), 10);
  EXPECT_TRUE(plain.features().empty());
  EXPECT_EQ(name(programOf("(if (< 0 1) (then (let a 1)))").features()), "blocks");
  EXPECT_EQ(name(programOf("(for i 0 1 (let a (fun ((default b 1)) b)))").features()),
            "arity,loops,defaults");
  EXPECT_EQ(programOf("(let a 1) (emit a)"), programOf("(let b 1) (emit b)"));
  EXPECT_NE(programOf("(let a 1) (emit a)").hash(), programOf("(let a 2) (emit a)").hash());
}

TEST(Language, ATreeIsCheckedAndMayBindOneIdentityTwice) {
  const Node let = node(Form::Let, programs::Identity{7}, programs::number(1));
  const Node emit = node(Form::Emit, programs::variable(7));
  EXPECT_EQ(Program(node(Form::Body, let, let, emit)), programOf("(let a 1) (let b 1) (emit b)"));
  EXPECT_TRUE(has(thrown<InvalidArgument>([&] { Program(node(Form::Body, emit)); }), "not bound"));
  EXPECT_TRUE(has(thrown<InvalidArgument>([&] { Program(node(Form::Body, node(Form::Emit))); }),
                  "too few parts"));
  const Node mistyped = node(Form::Body, node(Form::Emit, node(Form::List)));
  EXPECT_TRUE(has(thrown<InvalidArgument>([&] { return Program(mistyped); }),
                  "expected a number, found a list"));
  for (const programs::Reference machine : programs::allReferences)
    EXPECT_TRUE(
        has(thrown<programs::RunError>([&] { run(machine, Program::untyped(mistyped)); }), "type"));
}

TEST(Language, AFoldGivesNamesIndicesAndUsage) {
  using Text = std::unique_ptr<std::string>;
  const auto show = [](programs::Construct<Text, Text> part) {
    std::string text(name(part.form));
    const auto add = [&](const programs::Variable& one) {
      text += " " + one.name + (one.isAssigned ? "!" : "") + (one.isCaptured ? "^" : "");
    };
    for (const auto& parameter : part.parameters) {
      add(parameter);
      text += parameter.isRest         ? "..."
              : parameter.defaultValue ? "=" + **parameter.defaultValue
                                       : "";
    }
    for (const programs::Variable& one : part.variables) add(one);
    if (part.form == Form::Variable || part.form == Form::Set)
      text += "@" + std::to_string(part.variables[0].index);
    for (const auto& body : part.bodies) {
      for (const Text& statement : body) text += " " + *statement;
    }
    for (const Text& operand : part.operands) text += " " + *operand;
    return std::make_unique<std::string>("(" + text + ")");
  };
  const Program program = programOf(
      "(let x 1) (rec (f (fun ((default y x) (rest z)) (set x y) 0))) (unpack (p q) (pair 0 0)) "
      "(emit p)");
  std::string all;
  for (const Text& statement : fold<Text, Text>(program, show, show)) all += *statement;
  EXPECT_EQ(
      all,
      "(let a!^ (number))(rec b (fun c=(variable a!^@1) d... (set a!^@3 (variable c@1)) (number)))"
      "(unpack e f (pair (number) (number)))(emit (variable e@1))");
  EXPECT_TRUE(has(thrown<InvalidArgument>(
                      [&] { fold<Text, Text>(program, show, show, programs::VariableNames{"a"}); }),
                  "6 variables"));
}

TEST(ProgramLaws, HoldOfOurMachines) {
  const CheckOptions options{.tests = 200, .seed = 1};
  for (const auto& [law, report] : laws::checkAllOnPrograms(options)) EXPECT_TRUE(report) << law;
  for (const auto machine : {programs::Reference::Cesk, programs::Reference::Flat})
    EXPECT_TRUE(laws::emitsAsInterpreter(laws::evaluatorOf(machine)).check(options));
}

TEST(ProgramLaws, AreBrokenByFaultyMachines) {
  const auto machine = [](const char* fault) { return program_faults::machineNamed(fault).run; };
  const Report wrong =
      laws::emitsAsInterpreter(machine("cells/cell-only-if-closure-writes")).check({.seed = 1});
  EXPECT_EQ(wrong.verdict, Verdict::Failed);
  EXPECT_TRUE(has(wrong.reason, "(set "));
  EXPECT_EQ(laws::typedTermKeepsItsMeaning(machine("upvalues/outer-upvalue-as-local"))
                .check({.seed = 1})
                .verdict,
            Verdict::Failed);
}

}  // namespace closurecheck::language_tests
