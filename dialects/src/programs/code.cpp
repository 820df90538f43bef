#include "code.h"

#include "closurecheck/detail/program_forms.h"

namespace closurecheck::detail::source {
namespace {

/// Lowering and writing recurse on this.
constexpr std::size_t deepestCode = 2'000;

Construct constructOf(const programs::Node& node) {
  using enum Construct;
  // In the order of `programs::Form`.
  static constexpr std::array constructs{
      Number, Variable, Add,      Subtract,  Choose,      Function,  Call,     Pair, First,  Second,
      List,   Length,   Item,     Less,      LessOrEqual, Equal,     Spread,   Let,  Emit,   Do,
      If,     Set,      Block,    For,       While,       Break,     Continue, Rec,  Return, Throw,
      Try,    Unpack,   SetFirst, SetSecond, Body,        Parameter, Rest};
  static_assert(constructs.size() == programs::detail::formRules.size());
  const Construct construct = constructs.at(static_cast<std::size_t>(node.form));
  return construct == Parameter && !node.parts.empty() ? Default : construct;
}

Code translated(const programs::Node& node, std::uint32_t& place) {
  Code made{constructOf(node), {}, node.variable, node.number, ++place};
  made.parts.reserve(node.parts.size());
  for (const programs::Node& part : node.parts) made.parts.push_back(translated(part, place));
  if (!made.is(Construct::Function)) return made;
  Code result = code(Construct::Result, std::move(made.parts.back()));
  made.parts.pop_back();
  result.origin = made.parts.back().origin;
  made.statements().push_back(std::move(result));
  return made;
}

/// What follows a declaration or a jump may have to go inside it.
void requireShallow(const Code& whole, std::size_t depth) {
  if (depth > deepestCode) {
    throw LimitExceeded(Limit::Fixed, "as source text a program can be inside only " +
                                          std::to_string(deepestCode) +
                                          " constructs, declarations and jumps at once");
  }
  for (const Code& part : whole.parts) {
    requireShallow(part, depth + 1);
    if (whole.is(Construct::Body) && (part.isDeclaration() || jumpOutOf(part, anyJumps) != nullptr))
      ++depth;
  }
}

void markIfCall(Code& result) {
  result.isTailCall = result.is(Construct::Call);
  if (!result.is(Construct::Choose)) return;
  markIfCall(result.parts[1]);
  markIfCall(result.parts[2]);
}

void markTailCalls(Code& whole, bool isInTry) {
  isInTry = whole.is(Construct::Try) || (isInTry && !whole.is(Construct::Function));
  if (!isInTry && (jumpOf(whole) & (returns | results)) != 0) markIfCall(whole.parts[0]);
  for (Code& part : whole.parts) markTailCalls(part, isInTry);
}

}  // namespace

void markTailCalls(Code& whole) { markTailCalls(whole, false); }

bool hasTailCall(const Code& whole) {
  if (whole.is(Construct::Function) && whole.origin != 0) return false;
  return whole.isTailCall || std::any_of(whole.parts.begin(), whole.parts.end(), hasTailCall);
}

Lowered codeOf(const Program& program) {
  std::uint32_t place = 0;
  Lowered made{code(Construct::Main, translated(program.body(), place)), {}};
  made.whole.origin = made.whole.parts[0].origin;
  if (2 * place > deepestCode) requireShallow(made.whole, 0);
  made.variables.reserve(program.variables().size());
  for (const programs::Usage& usage : program.variables())
    made.variables.push_back({usage.isAssigned, usage.isCaptured});
  return made;
}

Identity freshVariable(Variables& variables, bool isAssigned) {
  variables.push_back({isAssigned});
  return static_cast<Identity>(variables.size() - 1);
}

Jumps jumpOf(const Code& statement) {
  switch (statement.construct) {
    case Construct::Break: return breaks;
    case Construct::Continue: return continues;
    case Construct::Return: return returns;
    case Construct::Result: return results;
    default: return noJumps;
  }
}

const Code* jumpOutOf(const Code& statement, unsigned sorts) {
  if ((jumpOf(statement) & sorts) != 0) return &statement;
  if (statement.isLoop()) sorts &= returns;
  for (const Code& part : statement.parts) {
    if (!part.is(Construct::Body) && !statement.is(Construct::Body)) continue;
    if (const Code* jump = jumpOutOf(part, sorts)) return jump;
  }
  return nullptr;
}

Effects effectsOfCalling(const Code& function, const Variables& variables) {
  if (function.is(Construct::Variable)) return variables[function.variable].ofCall;
  if (!function.is(Construct::Function)) return Variable().ofCall;
  Effects effects;
  for (const Code& part : function.parts) effects.add(effectsOf(part, variables));
  return effects;
}

Effects effectsOf(const Code& evaluated, const Variables& variables) {
  using enum Construct;
  Effects effects;
  switch (evaluated.construct) {
    case Function: return {};
    case Variable: return {.reads = variables[evaluated.variable].isAssigned};
    case Call: effects = effectsOfCalling(evaluated.parts[0], variables); break;
    case First:
    case Second:
    case Unpack: effects.reads = true; break;
    case Emit:
    case Set:
    case SetFirst:
    case SetSecond:
    case Throw:
    case TryCall: effects.acts = true; break;
    default: break;
  }
  for (const Code& part : evaluated.parts) {
    if (!effects.acts) effects.add(effectsOf(part, variables));
  }
  return effects;
}

std::size_t operandCount(const Code& whole) {
  using enum Construct;
  switch (whole.construct) {
    case Function:
    case While:
    case Rec:
    case Block:
    case Try:
    case TryCall: return 0;
    case Choose:
    case If:
    case Unpack: return 1;
    case For: return 2;
    default: return whole.parts.size();
  }
}

std::vector<bool> earlyOperands(const Code& whole, const Variables& variables) {
  std::vector<bool> isEarly;
  const std::size_t count = operandCount(whole);
  Effects later;
  for (std::size_t i = count; count > 1 && i-- > 0;) {
    if (i == 0 && !later.acts && !later.reads) break;
    const Effects own = effectsOf(whole.parts[i], variables);
    if (own.conflictsWith(later)) {
      isEarly.resize(count);
      isEarly[i] = true;
    }
    later.add(own);
  }
  return isEarly;
}

}  // namespace closurecheck::detail::source
