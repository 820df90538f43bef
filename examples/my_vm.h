#pragma once

// A small VM for programs, with a syntax tree of its own and de Bruijn indices. Of the features it
// has only arity, assignment and blocks.

#include <closurecheck/program_fold.h>

#include <deque>
#include <map>

namespace my_vm {

enum class Op {
  Constant,
  Load,
  Plus,
  Minus,
  Below,
  AtMost,
  Same,
  Select,
  Lambda,
  Apply,
  Push,
  Store,
  Print,
  Drop,
  Branch,
  Nest
};

struct Tree {
  Op op;
  /// A constant, or the index of a variable.
  std::int64_t argument;
  std::vector<Tree> operands;
  std::vector<std::vector<Tree>> blocks;
};

inline std::vector<Tree> load(const closurecheck::Program& program) {
  using enum closurecheck::programs::Form;
  static const std::map<closurecheck::programs::Form, Op> ops{
      {Number, Op::Constant}, {Variable, Op::Load}, {Add, Op::Plus},
      {Subtract, Op::Minus},  {Less, Op::Below},    {LessOrEqual, Op::AtMost},
      {Equal, Op::Same},      {Choose, Op::Select}, {Function, Op::Lambda},
      {Call, Op::Apply},      {Let, Op::Push},      {Set, Op::Store},
      {Emit, Op::Print},      {Do, Op::Drop},       {If, Op::Branch},
      {Block, Op::Nest}};
  const auto convert = [](closurecheck::programs::Construct<Tree, Tree> part) {
    const std::int64_t argument = part.variables.empty() ? part.number : part.variables[0].index;
    return Tree{ops.at(part.form), argument, std::move(part.operands), std::move(part.bodies)};
  };
  return closurecheck::fold<Tree, Tree>(program, convert, convert);
}

class Machine {
 public:
  /// With `copies`, a closure copies its variables instead of sharing them, which is a fault.
  explicit Machine(bool copies = false) : copies_(copies) {}

  std::vector<std::int64_t> run(const std::vector<Tree>& code) {
    execute(code, {});
    return output_;
  }

 private:
  struct Value;
  /// The latest variable is the last.
  using Scope = std::vector<Value*>;
  struct Value {
    std::int64_t number = 0;
    const Tree* code = nullptr;
    Scope captured = {};
  };

  Scope execute(const std::vector<Tree>& block, Scope scope) {
    for (const Tree& statement : block) evaluate(statement, scope);
    return scope;
  }

  Value evaluate(const Tree& tree, Scope& scope) {
    if (tree.op == Op::Lambda) return close(tree, scope);
    if (tree.op == Op::Select)
      return evaluate(tree.operands[evaluate(tree.operands[0], scope).number != 0 ? 1 : 2], scope);
    std::vector<Value> v;
    v.reserve(tree.operands.size());
    for (const Tree& operand : tree.operands) v.push_back(evaluate(operand, scope));
    switch (tree.op) {
      case Op::Constant: return {tree.argument};
      case Op::Load: return *scope.rbegin()[tree.argument];
      case Op::Plus: return {v[0].number + v[1].number};
      case Op::Minus: return {v[0].number - v[1].number};
      case Op::Below: return {v[0].number < v[1].number};
      case Op::AtMost: return {v[0].number <= v[1].number};
      case Op::Same: return {v[0].number == v[1].number};
      case Op::Apply: return apply(v);
      case Op::Push: scope.push_back(&heap_.emplace_back(v[0])); break;
      case Op::Store: *scope.rbegin()[tree.argument] = v[0]; break;
      case Op::Print: output_.push_back(v[0].number); break;
      case Op::Branch: execute(tree.blocks[v[0].number != 0 ? 0 : 1], scope); break;
      case Op::Nest: execute(tree.blocks[0], scope); break;
      default: break;
    }
    return {};
  }

  Value close(const Tree& lambda, Scope scope) {
    for (Value*& variable : scope) variable = copies_ ? &heap_.emplace_back(*variable) : variable;
    return {0, &lambda, scope};
  }

  Value apply(const std::vector<Value>& operands) {
    Scope scope = operands[0].captured;
    for (std::size_t i = 1; i < operands.size(); ++i)
      scope.push_back(&heap_.emplace_back(operands[i]));
    scope = execute(operands[0].code->blocks[0], scope);
    return evaluate(operands[0].code->operands[0], scope);
  }

  bool copies_;
  std::deque<Value> heap_;
  std::vector<std::int64_t> output_;
};

}  // namespace my_vm
