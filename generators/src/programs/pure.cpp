// A pure program is made from an ordinary one, whose emitted numbers are added up.

#include <algorithm>

#include "closurecheck/detail/program_drafts.h"

namespace closurecheck::programs::detail {
namespace {

/// It is balanced, so that many numbers do not nest deeply.
Node sumOf(std::span<Node> numbers) {
  if (numbers.size() < 2) return numbers.empty() ? number(0) : std::move(numbers[0]);
  const std::size_t half = numbers.size() / 2;
  return node(Form::Add, sumOf(numbers.first(half)), sumOf(numbers.subspan(half)));
}

/// Leaves only the declarations. No variable ever changes, so each number can be worked out last.
std::vector<Node> takeEmitted(Node& body) {
  std::vector<Node> numbers;
  for (Node& statement : body.parts) {
    std::vector<Node>& parts = statement.parts;
    if (statement.form == Form::Emit || statement.form == Form::Do)
      numbers.push_back(std::move(parts[0]));
    if (statement.form != Form::If) continue;
    std::vector<Node> then = takeEmitted(parts[1]);
    std::vector<Node> otherwise = takeEmitted(parts[2]);
    numbers.push_back(node(Form::Choose, std::move(parts[0]), sumOf(then), sumOf(otherwise)));
  }
  std::erase_if(body.parts, [](const Node& statement) { return !isDeclaration(statement); });
  return numbers;
}

}  // namespace

Features leftOutBy(const ProgramOptions& options) {
  using enum Feature;
  constexpr Features impure{Assignment, Blocks, Loops, Return, Exceptions, Rest, Defaults};
  return withDependants(options.pure ? options.without | impure : options.without);
}

bool isPure(const Program& program) {
  const std::vector<Node>& top = program.body().parts;
  bool holds = !top.empty() && top.back().form == Form::Emit;
  forEachNode(program.body(), [&](const Node& one) {
    if (!holds || sortOf(one) != Sort::Statement || &one == &top.back()) return;
    holds = isDeclaration(one) && (one.form != Form::Rec || one.parts.size() == 1);
  });
  return holds;
}

void purifyFunction(Node& function, bool givesNumber) {
  std::vector<Node> numbers = takeEmitted(bodyOf(function));
  if (!givesNumber) return;
  numbers.push_back(std::move(function.parts.back()));
  function.parts.back() = sumOf(numbers);
}

Node purified(Node body) {
  forEachNode(body, [](Node& one) {
    if (one.form == Form::Function) purifyFunction(one, true);
  });
  std::vector<Node> numbers = takeEmitted(body);
  body.parts.push_back(node(Form::Emit, sumOf(numbers)));
  return body;
}

}  // namespace closurecheck::programs::detail
