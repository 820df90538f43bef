// A default run has each construct where a fault in it shows, and names any that it has not.

#include <algorithm>

#include "closurecheck/detail/execution.h"
#include "closurecheck/detail/program_forms.h"
#include "support.h"

namespace closurecheck::showing_tests {

using programs::Form;
using programs::Node;

/// A statement is lost, a test is turned, and a number is one too great.
void breakForm(Form form, Node& node) {
  for (Node& part : node.parts) breakForm(form, part);
  if (node.form != form) return;
  const auto plusOne = [](Node& value) {
    value = programs::node(Form::Add, value, programs::number(1));
  };
  switch (programs::detail::sortOf(node)) {
    case programs::detail::Sort::Statement: node = programs::node(Form::Block, Node()); return;
    case programs::detail::Sort::Test:
      node.form = form == Form::Less ? Form::LessOrEqual : Form::Less;
      return;
    default: plusOne(node);
  }
}

TEST(Showing, TheLossOfAnyConstructFailsADefaultRun) {
  using enum Form;
  for (const Form form :
       {Add,   Subtract, Length, Less,  LessOrEqual, Equal,  Emit,  Do,  If,       Set,
        Block, For,      While,  Break, Continue,    Return, Throw, Try, SetFirst, SetSecond}) {
    const auto machine = [&](const Program& program) {
      Node body = program.body();
      breakForm(form, body);
      return programs::detail::execute(Program::untyped(body), 100'000).output;
    };
    for (const std::uint64_t seed : {1, 2, 3}) {
      const Report report = agreesWithInterpreter(machine, {.tests = 300,
                                                            .seed = seed,
                                                            .isolate = false,
                                                            .shrinkTime = 0.001,
                                                            .programs = {.wideShare = 0},
                                                            .onFailure = [](const Report&) {}});
      EXPECT_EQ(report.verdict, Verdict::Failed) << name(form);
    }
  }
}

TEST(Showing, AShortRunNamesTheConstructsThatItLacks) {
  const Report report = checkReference(programs::Reference::Cesk, {.tests = 12, .seed = 1});
  const std::vector<std::string>& missed = report.coverage.neverExercised;
  EXPECT_TRUE(std::any_of(missed.begin(), missed.end(),
                          [](const std::string& one) { return one.starts_with("depend on ("); }));
}

TEST(Showing, SomeLiteralsAreNegativeAndSomeAreLarge) {
  Random random(1);
  std::int32_t least = 0;
  std::int32_t greatest = 0;
  for (int drawn = 0; drawn < 300; ++drawn) {
    const Program program = sampleProgram({.wideShare = 0}, random);
    programs::detail::forEachNode(program.body(), [&](const Node& node) {
      least = std::min(least, node.number);
      greatest = std::max(greatest, node.number);
    });
  }
  EXPECT_LT(least, -127);
  EXPECT_GT(greatest, 65'535);
}

}  // namespace closurecheck::showing_tests
