#include "lowering.h"

#include "fit.h"

namespace closurecheck::detail::source {
namespace {

template <class... Parts>
Statements listOf(Parts... statements) {
  return code(Construct::Body, std::move(statements)...).parts;
}

void append(Statements& statements, Statements more) {
  std::move(more.begin(), more.end(), std::back_inserter(statements));
}

class Lowering {
 public:
  Lowering(const Language& language, Variables& variables)
      : language_(language), variables_(variables) {}

  void lowerBody(Code& body) {
    Statements given = std::exchange(body.parts, {});
    body.parts.reserve(given.size());
    for (Code& statement : given) lowerStatement(statement, body.parts);
  }

 private:
  /// Adds to `out` whatever must come before the statement, and then the statement.
  void lowerStatement(Code& statement, Statements& out) {
    if (Statements plainer = plainerThan(statement); !plainer.empty()) {
      for (Code& one : plainer) lowerStatement(one, out);
      return;
    }
    if (!statement.is(Construct::Rec))
      lowerParts(statement, out, !statement.is(Construct::Fallback));
    if (statement.is(Construct::Let) && !variables_[statement.variable].isAssigned)
      variables_[statement.variable].ofCall = effectsOfCalling(statement.parts[0], variables_);
    out.push_back(std::move(statement));
  }

  /// `isFirst` says that nothing with an effect comes between `out` and the expression.
  void lowerExpression(Code& expression, Statements& out, bool isFirst) {
    if (expression.parts.empty()) return;
    if (expression.is(Construct::Function)) return lowerFunction(expression);
    if (expression.is(Construct::Choose) &&
        (!language_.writes(Construct::Choose) || losesTailCall(expression)))
      expression = choiceByReturn(expression);
    Statements lets = orderOperands(expression);
    if (isFirst) {
      for (Code& let : lets) lowerStatement(let, out);
    } else {
      for (auto let = lets.rbegin(); let != lets.rend(); ++let)
        expression = letAsCall(*let, std::move(expression));
    }
    lowerParts(expression, out, isFirst);
  }

  void lowerParts(Code& whole, Statements& out, bool isFirst) {
    const std::size_t operands = operandCount(whole);
    for (std::size_t i = 0; i < whole.parts.size(); ++i) {
      Code& part = whole.parts[i];
      if (part.is(Construct::Body)) {
        lowerBody(part);
        continue;
      }
      lowerExpression(part, out, isFirst && i < operands);
      const bool isDeclared = (whole.is(Construct::Let) || whole.is(Construct::Set)) &&
                              part.is(Construct::Function) && fit_.isSure(whole);
      if (!isDeclared && !fit_.isValue(part)) declareBefore(part, whole, out);
      if (!isFirst || i + 1 >= operands) continue;
      isFirst = !effectsOf(part, variables_).conflictsWith({true, true});
    }
  }

  void lowerFunction(Code& function) {
    Statements fallbacks;
    for (Code& parameter : function.parts) {
      if (!parameter.is(Construct::Default)) continue;
      if (language_.writes(Construct::Default)) {
        lowerParts(parameter, fallbacks, false);
        if (!fallbacks.empty()) language_.refuse(Construct::Function);
        continue;
      }
      variables_[parameter.variable].isAssigned = true;
      fallbacks.push_back(std::exchange(parameter, code(Construct::Optional, parameter.variable)));
      fallbacks.back().construct = Construct::Fallback;
    }
    if (!fallbacks.empty()) {
      append(fallbacks, std::move(function.statements()));
      function.statements() = std::move(fallbacks);
    }
    lowerBody(function.parts.back());
    if (!returnsByEscape_) return;
    Code& body = function.parts.back();
    structureReturns(body);
    if (!escapesWithTailCall(body)) return;
    returnThunks(body, variables_);
    Code thunk = code(Construct::Call, code(Construct::Function, std::move(body)));
    body = code(Construct::Body, code(Construct::Result, tailCallOf(std::move(thunk))));
  }

  static bool escapesWithTailCall(const Code& whole) {
    if (whole.is(Construct::Return)) return hasTailCall(whole);
    return !whole.is(Construct::Function) &&
           std::any_of(whole.parts.begin(), whole.parts.end(), escapesWithTailCall);
  }

  bool losesTailCall(const Code& value) const {
    return value.is(Construct::Choose) && hasTailCall(value) && !fit_.isSure(value);
  }

  /// To make a closure has no effect, so that can be done earlier.
  void declareBefore(Code& function, const Code& holder, Statements& out) {
    if (holder.is(Construct::Let)) language_.refuse(Construct::Function);
    const Identity name = freshVariable(variables_);
    variables_[name].ofCall = effectsOfCalling(function, variables_);
    const std::uint32_t origin = function.origin;
    out.push_back(code(Construct::Let, name, std::exchange(function, use(name))));
    out.back().origin = origin;
  }

  /// Puts variables in the place of the operands that must come early, and gives their `let`s.
  Statements orderOperands(Code& whole) {
    Statements lets;
    if (operandCount(whole) < 2 ||
        (!language_.hasOpenOrder && (whole.is(Construct::For) || fit_.isSure(whole))))
      return lets;
    const std::vector<bool> isEarly = earlyOperands(whole, variables_);
    for (std::size_t i = 0; i < isEarly.size(); ++i) {
      if (!isEarly[i]) continue;
      const Identity name = freshVariable(variables_);
      lets.push_back(code(Construct::Let, name, std::exchange(whole.parts[i], use(name))));
    }
    return lets;
  }

  static Code letAsCall(Code& let, Code result) {
    Code body = code(Construct::Body, code(Construct::Result, std::move(result)));
    return code(
        Construct::Call,
        code(Construct::Function, code(Construct::Parameter, let.variable), std::move(body)),
        std::move(let.parts[0]));
  }

  /// `last` is the construct that gives the second branch.
  static Statements returnsOf(Code& choice, Construct last) {
    std::vector<Code>& parts = choice.parts;
    Code early = code(Construct::If, std::move(parts[0]),
                      code(Construct::Body, code(Construct::Return, std::move(parts[1]))), Code());
    return listOf(std::move(early), code(last, std::move(parts[2])));
  }

  static Code choiceByReturn(Code& choice) {
    Code body{Construct::Body, returnsOf(choice, Construct::Result)};
    return code(Construct::Call, code(Construct::Function, std::move(body)));
  }

  /// What takes the place of a statement, which is then used up. Empty if it can stay.
  Statements plainerThan(Code& statement) {
    if (Statements lets = orderOperands(statement); !lets.empty()) {
      lets.push_back(std::move(statement));
      return lets;
    }
    if (statement.isLoop()) return plainerLoop(statement);
    if ((jumpOf(statement) & (returns | results)) != 0 && losesTailCall(statement.parts[0]))
      return returnsOf(statement.parts[0], statement.construct);
    const auto isUnfit = [&](Construct construct) {
      return statement.is(construct) && !fit_.isSure(statement);
    };
    if (isUnfit(Construct::Try) && language_.writes(Construct::TryCall))
      return tryByCall(statement);
    // Only once its functions are lowered is it known whether they are values.
    for (Code& let : statement.parts) {
      if (statement.is(Construct::Rec)) lowerFunction(let.parts[0]);
    }
    if (isUnfit(Construct::Rec) && language_.writes(Construct::Set)) return recBySets(statement);
    if (isUnfit(Construct::Unpack)) return unpackByLets(statement);
    if (!isUnfit(Construct::Do)) return {};
    return listOf(code(Construct::Let, freshVariable(variables_), std::move(statement.parts[0])));
  }

  Statements plainerLoop(Code& loop) {
    const bool isCounted = loop.is(Construct::For);
    const Variable count = isCounted ? variables_[loop.variable] : Variable();
    if (language_.reach == Reach::Function &&
        (count.isCaptured || declaresCaptured(loop.parts.back())))
      return turnsAsCalls(loop);
    unsigned flagged = noJumps;
    for (const Construct jump : {Construct::Break, Construct::Continue}) {
      const Jumps sort = jumpOf({jump});
      if (!language_.writes(jump) && jumpOutOf(loop.parts.back(), sort) != nullptr) flagged |= sort;
    }
    if (isCounted && (flagged & breaks) != 0) return forByWhile(loop);
    if (flagged != noJumps) return withFlags(std::move(loop), flagged, variables_);
    if (!isCounted || fit_.isSure(loop)) return {};
    if (!count.isAssigned && !count.isCaptured) return forByWhile(loop);
    const Identity own = std::exchange(loop.variable, freshVariable(variables_));
    loop.statements().insert(loop.statements().begin(),
                             code(Construct::Let, own, use(loop.variable)));
    return listOf(std::move(loop));
  }

  /// An inner loop looks after its own variables.
  bool declaresCaptured(const Code& whole) const {
    if (whole.isLoop() || whole.is(Construct::Function)) return false;
    return (whole.binds() && variables_[whole.variable].isCaptured) ||
           std::any_of(whole.parts.begin(), whole.parts.end(),
                       [&](const Code& part) { return declaresCaptured(part); });
  }

  Statements turnsAsCalls(Code& loop) {
    Enclosure turn = enclose(std::move(loop.parts.back()), true, variables_);
    Code call = code(Construct::Call, std::move(turn.function));
    if (loop.is(Construct::For) && variables_[loop.variable].isCaptured) {
      const Identity own = std::exchange(loop.variable, freshVariable(variables_));
      std::vector<Code>& function = call.parts[0].parts;
      function.insert(function.begin(), code(Construct::Parameter, own));
      call.parts.push_back(use(loop.variable));
    }
    turn.before.push_back(code(Construct::Do, std::move(call)));
    append(turn.before, std::move(turn.after));
    loop.parts.back() = {Construct::Body, std::move(turn.before)};
    return listOf(std::move(loop));
  }

  /// The count goes up first, so that a `continue` cannot skip that.
  Statements forByWhile(Code& loop) {
    const Identity count = freshVariable(variables_, true);
    Statements made = listOf(code(Construct::Let, count, std::move(loop.parts[0])));
    Code bound = std::move(loop.parts[1]);
    if (!bound.is(Construct::Number)) {
      const Identity end = freshVariable(variables_);
      made.push_back(code(Construct::Let, end, std::exchange(bound, use(end))));
    }
    Code body = code(Construct::Body, code(Construct::Let, loop.variable, use(count)),
                     code(Construct::Set, count, code(Construct::Add, use(count), numeral(1))));
    append(body.parts, std::move(loop.statements()));
    made.push_back(code(Construct::While, code(Construct::Less, use(count), std::move(bound)),
                        std::move(body)));
    return made;
  }

  Statements tryByCall(Code& attempt) {
    Enclosure tried = enclose(std::move(attempt.parts[0]), false, variables_);
    attempt.construct = Construct::TryCall;
    attempt.parts[0] = std::move(tried.function);
    tried.before.push_back(std::move(attempt));
    append(tried.before, std::move(tried.after));
    return std::move(tried.before);
  }

  Statements recBySets(Code& rec) {
    Statements made;
    for (Code& let : rec.parts) {
      variables_[let.variable].isAssigned = true;
      made.push_back(code(Construct::Let, let.variable, numeral(0)));
      let.construct = Construct::Set;
    }
    append(made, std::move(rec.parts));
    return made;
  }

  Statements unpackByLets(Code& unpack) {
    const Identity pair = freshVariable(variables_);
    return listOf(
        code(Construct::Let, pair, std::move(unpack.parts[0])),
        code(Construct::Let, unpack.parts[1].variable, code(Construct::First, use(pair))),
        code(Construct::Let, unpack.parts[2].variable, code(Construct::Second, use(pair))));
  }

  const Language& language_;
  Variables& variables_;
  Fit fit_{language_, variables_};
  bool returnsByEscape_ = language_.hasLanding(Construct::Return);
};

}  // namespace

Lowered lower(const Program& program, const Language& language, bool keepsTailCalls) {
  Lowered lowered = codeOf(program);
  if (keepsTailCalls) markTailCalls(lowered.whole);
  Lowering(language, lowered.variables).lowerBody(lowered.whole.parts[0]);
  return lowered;
}

}  // namespace closurecheck::detail::source
