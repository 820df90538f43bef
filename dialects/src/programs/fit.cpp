#include "fit.h"

namespace closurecheck::detail::source {
namespace {

constexpr Holes ofRun{Hole::Lets, Hole::Values};

bool isEffect(const Code& statement) {
  using enum Construct;
  return statement.is(Emit) || statement.is(Do) || statement.is(Set) || statement.is(SetFirst) ||
         statement.is(SetSecond);
}
bool areEffects(std::span<const Code> statements) {
  return !statements.empty() && std::all_of(statements.begin(), statements.end(), isEffect);
}

bool hasOnly(const Code& function, Construct sort) {
  const std::span<const Code> parameters = function.parameters();
  return std::all_of(parameters.begin(), parameters.end(),
                     [&](const Code& one) { return one.is(sort); });
}

bool mentionsAnyOf(const Code& user, std::span<const Code> statements) {
  bool isMentioned = false;
  for (const Code& statement : statements) {
    forEachDeclared(statement, [&](Identity declared) {
      isMentioned =
          isMentioned || anyCode(user, [&](const Code& one) {
            return (one.is(Construct::Variable) || one.assigns()) && one.variable == declared;
          });
    });
  }
  return isMentioned;
}

bool hasPartsOfLoop(Holes holes, const Code& loop) {
  std::span<const Code> body = loop.statements();
  if (holes.has(Hole::Last) && !loop.parts[1].is(Construct::Number)) return false;
  if (holes.has(Hole::Lead)) {
    if (body.empty() || !isEffect(body.front())) return false;
    body = body.subspan(1);
  }
  return !holes.has(Hole::Step) ||
         (!body.empty() && isEffect(body.back()) && !mentionsAnyOf(body.back(), body) &&
          jumpOutOf(loop.parts.back(), continues) == nullptr);
}

bool isIncrement(const Code& set) {
  const Code& value = set.parts[0];
  return value.is(Construct::Add) && value.parts[0].is(Construct::Variable) &&
         value.parts[0].variable == set.variable;
}

bool startsWithName(const Code& expression) {
  using enum Construct;
  const bool isPostfix =
      expression.is(Call) || expression.is(First) || expression.is(Second) || expression.is(Item);
  return isPostfix ? startsWithName(expression.parts[0]) : expression.is(Variable);
}

bool hasJump(unsigned sorts, Holes holes, const Code& whole, const Place& place) {
  const auto jumps = [&](const Code& one) { return jumpOutOf(one, sorts) != nullptr; };
  if (holes.has(Hole::After)) return std::any_of(place.onward.begin(), place.onward.end(), jumps);
  return jumps(whole.isLoop() ? whole.parts.back() : whole);
}

std::size_t memberCount(const Code& whole) {
  if (whole.is(Construct::Rec) || whole.is(Construct::List)) return whole.parts.size();
  if (whole.is(Construct::Call)) return whole.parts.size() - 1;
  const Code* function = functionIn(whole);
  return function != nullptr ? function->parameters().size() : SIZE_MAX;
}

}  // namespace

const Code* functionIn(const Code& whole) {
  if (whole.is(Construct::Function)) return &whole;
  if (whole.is(Construct::Rec)) return functionIn(whole.parts[0]);
  const bool isFirstPart =
      whole.is(Construct::Let) || whole.is(Construct::Set) || whole.is(Construct::Call);
  return isFirstPart && whole.parts[0].is(Construct::Function) ? whole.parts.data() : nullptr;
}

std::span<const Code> leadingLets(std::span<const Code> statements) {
  constexpr std::size_t longestRun = 4;
  std::size_t count = 0;
  while (count < std::min(longestRun, statements.size()) && statements[count].is(Construct::Let))
    ++count;
  return statements.first(count);
}

bool Fit::operator()(const Idiom& idiom, const Code& whole, const Place& place) const {
  const Holes holes = idiom.text.holes();
  const auto hasValue = [&](const Code& let) { return isValue(let.parts[0]); };
  if (whole.is(Construct::Rec) && (holes | idiom.each.holes()).has(Hole::Value) &&
      !std::all_of(whole.parts.begin(), whole.parts.end(), hasValue))
    return false;
  return hasPartsFor(holes, whole, place) &&
         std::all_of(idiom.when.begin(), idiom.when.end(), [&](const Condition& condition) {
           return holds(condition.fact, holes, whole, place) == condition.holds;
         });
}

bool Fit::isSure(const Code& whole) const {
  constexpr Holes ofStatements = ofRun | Holes{Hole::Lead, Hole::Step, Hole::Effects};
  const auto isOfPlace = [](const Condition& one) { return one.fact >= Fact::CapturedInLoop; };
  const std::vector<IdiomId>& ways = language_.waysOf(whole.construct);
  return std::any_of(ways.begin(), ways.end(), [&](IdiomId id) {
    const Idiom& idiom = language_.idiom(id);
    return !idiom.text.holes().hasAny(ofStatements) &&
           std::none_of(idiom.when.begin(), idiom.when.end(), isOfPlace) &&
           (*this)(idiom, whole, {});
  });
}

bool Fit::hasPartsFor(Holes holes, const Code& whole, const Place& place) const {
  const std::vector<Code>& parts = whole.parts;
  const auto areValues = [&](std::span<const Code> lets, std::size_t least) {
    return lets.size() >= least && std::all_of(lets.begin(), lets.end(), [&](const Code& let) {
             return isValue(let.parts[0]);
           });
  };
  switch (whole.construct) {
    case Construct::Function:
      if (parts.size() > 1 && !holes.hasAny({Hole::Parameters, Hole::Names, Hole::Each}))
        return false;
      if (holes.has(Hole::Result)) return hasResult(whole);
      // A rest parameter would take the arguments of those after it.
      return !holes.has(Hole::Lets) ||
             ((parts.size() == 1 || !whole.parameters().back().is(Construct::Rest)) &&
              areValues(leadingLets(whole.statements()), 1));
    case Construct::Call:
      if (holes.has(Hole::Function))
        return holes.has(Hole::List) == parts.back().is(Construct::Spread);
      if (!parts[0].is(Construct::Function) || !hasOnly(parts[0], Construct::Parameter) ||
          parts.back().is(Construct::Spread) || parts[0].parts.size() != parts.size())
        return false;
      if (!holes.has(Hole::Effects)) return !holes.has(Hole::Result) || hasResult(parts[0]);
      return parts.size() == 1 && parts[0].statements().back().is(Construct::Result) &&
             areEffects(std::span(parts[0].statements()).first(parts[0].statements().size() - 1));
    case Construct::Let:
      return holes.hasAny(ofRun) ? areValues(leadingLets(place.onward), 2)
                                 : hasPartsOfValue(holes, parts[0]);
    case Construct::Set:
      return holes.has(Hole::Increment) ? isIncrement(whole) : hasPartsOfValue(holes, parts[0]);
    case Construct::Return:
    case Construct::Result: return holes.has(Hole::Value) || parts[0].is(Construct::Choose);
    case Construct::If:
      return (holes.has(Hole::Else) || parts[2].parts.empty()) &&
             (!holes.has(Hole::Effects) || areEffects(parts[1].parts));
    case Construct::For:
    case Construct::While: return hasPartsOfLoop(holes, whole);
    case Construct::Rec: return !holes.has(Hole::Name) || parts.size() == 1;
    case Construct::Unpack: return holes.has(Hole::Value) || parts[0].is(Construct::Pair);
    case Construct::Item: return holes.has(Hole::Index) || parts[1].is(Construct::Number);
    default: return true;
  }
}

bool Fit::hasPartsOfValue(Holes holes, const Code& value) const {
  if (holes.has(Hole::Value)) return isValue(value);
  return value.is(holes.has(Hole::Body) ? Construct::Function : Construct::Choose);
}

/// Whether the function is one expression. The prologue of a parameter would be a statement.
bool Fit::hasResult(const Code& function) const {
  const auto hasPrologue = [&](const Code& parameter) {
    const std::vector<IdiomId>& ways = language_.waysOf(parameter.construct);
    // Where the plain idiom has none, it is the one that such a function gets.
    if (!ways.empty() && language_.idiom(ways[0]).when.empty())
      return language_.idiom(ways[0]).prologue.has_value();
    return std::any_of(ways.begin(), ways.end(),
                       [&](IdiomId id) { return language_.idiom(id).prologue.has_value(); });
  };
  const std::span<const Code> parameters = function.parameters();
  return function.statements().size() == 1 && function.statements()[0].is(Construct::Result) &&
         std::none_of(parameters.begin(), parameters.end(), hasPrologue);
}

bool Fit::holds(Fact fact, Holes holes, const Code& whole, const Place& place) const {
  const Code* function = functionIn(whole);
  const auto firstPartIs = [&](Construct construct) {
    return !whole.parts.empty() && whole.parts[0].is(construct);
  };
  switch (fact) {
    case Fact::Assigned: return anyVariable(&Variable::isAssigned, holes, whole, place);
    case Fact::Captured: return anyVariable(&Variable::isCaptured, holes, whole, place);
    case Fact::CapturedInLoop:
      return (place.isInLoop || whole.isLoop()) && holds(Fact::Captured, holes, whole, place);
    case Fact::Breaks: return hasJump(breaks, holes, whole, place);
    case Fact::Continues: return hasJump(continues, holes, whole, place);
    case Fact::Returns: return hasJump(returns | results, holes, whole, place);
    case Fact::Jumps: return hasJump(anyJumps, holes, whole, place);
    case Fact::Independent:
      return holes.hasAny(ofRun) ? areIndependent(leadingLets(place.onward))
                                 : earlyOperands(whole, variables_).empty();
    case Fact::Constant:
      return whole.is(Construct::For) && whole.parts[1].parts.empty() &&
             !effectsOf(whole.parts[1], variables_).reads;
    case Fact::Named: return !whole.parts.empty() && startsWithName(whole.parts[0]);
    case Fact::Call: return firstPartIs(Construct::Call);
    case Fact::Choice: return firstPartIs(Construct::Choose);
    case Fact::Single: return memberCount(whole) == 1;
    case Fact::Empty: return memberCount(whole) == 0;
    case Fact::Plain: return function != nullptr && hasOnly(*function, Construct::Parameter);
    case Fact::OnlyRest: return function != nullptr && function->parts[0].is(Construct::Rest);
    case Fact::TailCall:
      return holes.has(Hole::After)
                 ? std::any_of(place.onward.begin(), place.onward.end(), hasTailCall)
                 : hasTailCall(whole);
    case Fact::Pure: return !effectsOf(whole, variables_).conflictsWith({.acts = true});
    case Fact::Negative: return whole.number < 0;
    case Fact::Top: return place.isTop;
    case Fact::First: return place.isFirst;
    case Fact::Last: return place.onward.size() == 1;
    case Fact::Outermost: return place.isOutermost;
  }
  return false;
}

bool Fit::anyVariable(bool Variable::*trait, Holes holes, const Code& whole,
                      const Place& place) const {
  bool isSo = (whole.binds() || whole.assigns() || whole.is(Construct::Variable)) &&
              variables_[whole.variable].*trait;
  const bool isRun = whole.is(Construct::Let) && holes.hasAny(ofRun);
  for (const Code& one : isRun ? leadingLets(place.onward) : std::span(&whole, 1))
    forEachDeclared(one, [&](Identity declared) { isSo = isSo || variables_[declared].*trait; });
  return isSo;
}

/// Whether their values can be evaluated in any order, before any of their variables is made.
bool Fit::areIndependent(std::span<const Code> lets) const {
  Effects earlier;
  for (std::size_t i = 0; i < lets.size(); ++i) {
    const Effects own = effectsOf(lets[i].parts[0], variables_);
    if (own.conflictsWith(earlier) || mentionsAnyOf(lets[i].parts[0], lets.first(i))) return false;
    earlier.add(own);
  }
  return true;
}

}  // namespace closurecheck::detail::source
