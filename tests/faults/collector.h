#pragma once

// A machine for numbers with a collector, which runs only after much garbage.

#include <memory>
#include <stdexcept>
#include <vector>

#include "closurecheck/fold.h"
#include "closurecheck/program_fold.h"

namespace closurecheck::faults::collector {

using programs::Form;

struct Code {
  Form form;
  /// Of a `Number`, or the index of a `Variable`.
  std::int64_t number = 0;
  std::vector<Code> parts = {};
};

inline Code codeOf(const Term& term) {
  return fold(
      term,
      [](Index index) {
        return Code{Form::Variable, static_cast<std::int64_t>(index)};
      },
      [](const Code& body) {
        return Code{Form::Function, 0, {body}};
      },
      [](const Code& function, const Code& argument) {
        return Code{Form::Call, 0, {function, argument}};
      },
      [](int literal) {
        return Code{Form::Number, literal};
      },
      [](const Code& left, const Code& right) {
        return Code{Form::Add, 0, {left, right}};
      });
}

/// For a pure program without arity, recursion and data.
inline Code codeOf(const Program& program) {
  return foldValue<Code>(program, [](programs::PureConstruct<Code> part) {
    if (part.form == Form::Let)
      return Code{Form::Call, 0, {{Form::Function, 0, {part.operands[1]}}, part.operands[0]}};
    const std::int64_t number =
        part.variables.empty() ? part.number : static_cast<std::int64_t>(part.variables[0].index);
    return Code{part.form, number, std::move(part.operands)};
  });
}

enum class Fault {
  None,
  /// A closure is marked, but not what it has captured.
  SkipsCaptured,
  /// A function has no root while its argument is evaluated.
  CalleeUnrooted,
  /// Nor has the environment in which that argument is still to be evaluated.
  EnvironmentUnrooted,
};

class Machine {
 public:
  Machine(Fault fault, std::size_t cells) : fault_(fault), heap_(cells) {}

  /// The heap is kept from one case to the next.
  std::int64_t run(const Code& code) {
    roots_.clear();
    fuel_ = mostSteps;
    return numberAt(evaluate(code, none));
  }

 private:
  using Address = std::size_t;
  static constexpr Address none = SIZE_MAX;
  static constexpr std::uint64_t mostSteps = 50'000'000;
  static constexpr std::size_t mostRoots = 6000;

  struct Cell {
    enum Kind { Free, Number, Closure, Link } kind = Free;
    std::int64_t number = 0;
    const Code* code = nullptr;
    /// A link's value, and the rest of the environment of a link or a closure.
    Address value = none;
    Address rest = none;
    bool isMarked = false;
  };

  const Cell& cellAt(Address address, Cell::Kind kind) const {
    if (address == none || heap_[address].kind != kind)
      throw std::logic_error("a cell of the wrong kind");
    return heap_[address];
  }
  std::int64_t numberAt(Address address) const { return cellAt(address, Cell::Number).number; }

  void collect(const Cell& coming) {
    std::vector<Address> waiting = roots_;
    waiting.insert(waiting.end(), {coming.value, coming.rest});
    while (!waiting.empty()) {
      const Address next = waiting.back();
      waiting.pop_back();
      if (next == none || std::exchange(heap_[next].isMarked, true)) continue;
      if (heap_[next].kind != Cell::Closure || fault_ != Fault::SkipsCaptured)
        waiting.insert(waiting.end(), {heap_[next].value, heap_[next].rest});
    }
    for (Cell& cell : heap_) {
      if (!std::exchange(cell.isMarked, false)) cell = {};
    }
  }

  Address allocate(const Cell& cell) {
    for (std::size_t tried = 0; tried <= 2 * heap_.size(); ++tried, ++next_) {
      if (next_ == heap_.size()) {
        collect(cell);
        next_ = 0;
      }
      if (heap_[next_].kind != Cell::Free) continue;
      heap_[next_] = cell;
      return next_++;
    }
    throw std::length_error("out of memory");
  }

  /// Evaluates a part while one more cell must stay.
  Address keeping(Address kept, const Code& code, Address environment) {
    if (roots_.size() == mostRoots) throw std::length_error("stack overflow");
    roots_.push_back(kept);
    const Address result = evaluate(code, environment);
    roots_.pop_back();
    return result;
  }

  Address call(const Code& code, Address environment) {
    const Address callee = keeping(fault_ == Fault::EnvironmentUnrooted ? none : environment,
                                   code.parts[0], environment);
    const Address argument =
        keeping(fault_ == Fault::CalleeUnrooted ? none : callee, code.parts[1], environment);
    const Cell closure = cellAt(callee, Cell::Closure);
    return keeping(none, closure.code->parts[0],
                   allocate({.kind = Cell::Link, .value = argument, .rest = closure.rest}));
  }

  Address evaluate(const Code& code, Address environment) {
    if (--fuel_ == 0) throw std::logic_error("it does not stop");
    const auto operand = [&](std::size_t place) {
      return numberAt(keeping(environment, code.parts[place], environment));
    };
    const auto boxed = [&](std::int64_t number) { return allocate({Cell::Number, number}); };
    switch (code.form) {
      case Form::Number: return boxed(code.number);
      case Form::Variable:
        for (std::int64_t index = code.number; index > 0; --index)
          environment = cellAt(environment, Cell::Link).rest;
        return cellAt(environment, Cell::Link).value;
      case Form::Function:
        return allocate({.kind = Cell::Closure, .code = &code, .rest = environment});
      case Form::Call: return call(code, environment);
      case Form::Choose: return evaluate(code.parts[operand(0) != 0 ? 1 : 2], environment);
      case Form::Add: return boxed(operand(0) + operand(1));
      case Form::Subtract: return boxed(operand(0) - operand(1));
      case Form::Less: return boxed(operand(0) < operand(1) ? 1 : 0);
      case Form::LessOrEqual: return boxed(operand(0) <= operand(1) ? 1 : 0);
      default: return boxed(operand(0) == operand(1) ? 1 : 0);
    }
  }

  Fault fault_;
  std::vector<Cell> heap_;
  Address next_ = 0;
  std::vector<Address> roots_;
  std::uint64_t fuel_ = 0;
};

}  // namespace closurecheck::faults::collector
