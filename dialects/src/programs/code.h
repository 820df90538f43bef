#pragma once

// A program on its way to source text. Its parts are those of `programs::Form`, except where
// `Construct` says otherwise.

#include <span>

#include "closurecheck/detail/dialects/language.h"

namespace closurecheck::detail::source {

using programs::Identity;

struct Code {
  Construct construct = Construct::Body;
  std::vector<Code> parts = {};
  Identity variable = 0;
  std::int32_t number = 0;
  /// The place of its node in the program, from 1, or 0 if lowering made it.
  std::uint32_t origin = 0;
  /// Of a call: whether it must stay in tail position.
  bool isTailCall = false;

  bool is(Construct other) const { return construct == other; }
  bool isLoop() const { return is(Construct::For) || is(Construct::While); }
  bool isDeclaration() const {
    return is(Construct::Let) || is(Construct::Rec) || is(Construct::Unpack);
  }
  bool binds() const {
    return is(Construct::Let) || is(Construct::For) || is(Construct::Try) ||
           is(Construct::TryCall) ||
           (construct >= Construct::Parameter && construct <= Construct::Rest);
  }
  bool assigns() const { return is(Construct::Set) || is(Construct::Fallback); }
  /// Of a function.
  std::span<const Code> parameters() const { return std::span(parts).first(parts.size() - 1); }
  /// Of whatever ends in a body.
  std::vector<Code>& statements() { return parts.back().parts; }
  const std::vector<Code>& statements() const { return parts.back().parts; }
};

/// What running some code can have to do with running other code.
struct Effects {
  /// It emits, writes or throws.
  bool acts = false;
  /// It reads what can be written.
  bool reads = false;

  bool conflictsWith(Effects other) const {
    return (acts && (other.acts || other.reads)) || (reads && other.acts);
  }
  void add(Effects other) { *this = {acts || other.acts, reads || other.reads}; }
};

struct Variable {
  bool isAssigned = false;
  /// By a function of the program. Those that lowering makes are called at once, and do not count.
  bool isCaptured = false;
  Effects ofCall = {true, true};
};
using Variables = std::vector<Variable>;

struct Lowered {
  Code whole;
  Variables variables;
};

/// The program as it stands. Throws LimitExceeded if it could nest too deeply to be written.
Lowered codeOf(const Program& program);

/// Marks the calls in tail position of every function, in code that is yet to be lowered.
void markTailCalls(Code& whole);
/// Whether it has such a call, the program's own inner functions aside.
bool hasTailCall(const Code& whole);

template <class... Parts>
Code code(Construct construct, Parts... parts) {
  Code made{construct};
  made.parts.reserve(sizeof...(parts));
  (made.parts.push_back(std::move(parts)), ...);
  return made;
}
template <class... Parts>
Code code(Construct construct, Identity variable, Parts... parts) {
  Code made = code(construct, std::move(parts)...);
  made.variable = variable;
  return made;
}
inline Code numeral(std::int32_t value) {
  return {.construct = Construct::Number, .number = value};
}
inline Code use(Identity variable) { return code(Construct::Variable, variable); }
Identity freshVariable(Variables& variables, bool isAssigned = false);

/// Sorts of jump, as bits.
enum Jumps : unsigned {
  noJumps = 0,
  breaks = 1,
  continues = 2,
  returns = 4,
  results = 8,
  anyJumps = 15
};
Jumps jumpOf(const Code& statement);
/// The first jump of these sorts that leaves a statement or a body; null if none does.
const Code* jumpOutOf(const Code& statement, unsigned sorts);

Effects effectsOf(const Code& evaluated, const Variables& variables);
Effects effectsOfCalling(const Code& function, const Variables& variables);
/// The parts that are evaluated from left to right before its own rule applies.
std::size_t operandCount(const Code& whole);
/// For each operand, whether it must be evaluated before some later one. Empty if none must.
std::vector<bool> earlyOperands(const Code& whole, const Variables& variables);

/// Whether `test` holds of it or of any code in it.
template <class Test>
bool anyCode(const Code& whole, const Test& test) {
  return test(whole) || std::any_of(whole.parts.begin(), whole.parts.end(),
                                    [&](const Code& part) { return anyCode(part, test); });
}

/// Calls `visit` on each variable that a declaration makes.
template <class Visit>
void forEachDeclared(const Code& declaration, const Visit& visit) {
  if (declaration.is(Construct::Let)) return visit(declaration.variable);
  if (!declaration.isDeclaration()) return;
  for (const Code& part : declaration.parts) {
    if (part.binds()) visit(part.variable);
  }
}

}  // namespace closurecheck::detail::source
