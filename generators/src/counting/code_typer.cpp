#include "code_typer.h"
#include "closurecheck/counting.h"
#include "closurecheck/limits.h"

namespace closurecheck::detail {

CodeTyper::CodeTyper(ValueKind kind) { add({startSymbol(kind, 0).sort, types_.fresh(), 0, 0}); }

void CodeTyper::add(Goal goal) {
  goal.next = first_;
  goal.leastSize = goals_[first_].leastSize + (goal.sort == Sort::Environment ? 0 : 1);
  first_ = static_cast<Link>(goals_.size());
  goals_.push_back(goal);
}

CodeTyper::Link CodeTyper::prepend(Unifier::Id type, Link list) {
  variables_.push_back({type, list});
  return static_cast<Link>(variables_.size() - 1);
}

bool CodeTyper::take(std::uint64_t mark) {
  const Goal goal = nextGoal();
  first_ = goal.next;
  if (mark == abstractionMark) {
    const auto [from, to] = types_.sidesOf(goal.type);
    add({Sort::Term, to, prepend(from, goal.variables), goal.variableCount + 1});
  } else if (mark == applicationMark) {
    const Unifier::Id argument = types_.fresh();
    add({Sort::Term, argument, goal.variables, goal.variableCount});
    add({Sort::Term, types_.arrow(argument, goal.type), goal.variables, goal.variableCount});
  } else if (mark == entryMark) {
    const Unifier::Id entry = types_.fresh();
    add({goal.sort, goal.type, prepend(entry, goal.variables), goal.variableCount + 1});
    add({Sort::Rest, entry, 0, 0});
  } else if (mark != bareMark) {
    return types_.equate(goal.type, typeOfIndex(mark, goal));
  } else if (goal.sort == Sort::Rest) {
    Link reversed = 0;
    for (Link entry = goal.variables; entry != 0; entry = variables_[entry].next)
      reversed = prepend(variables_[entry].type, reversed);
    add({Sort::Term, goal.type, reversed, goal.variableCount});
  }
  return true;
}

Unifier::Id CodeTyper::typeOfIndex(Index index, const Goal& goal) {
  if (index < goal.variableCount) {
    Link variable = goal.variables;
    for (; index > 0; --index) variable = variables_[variable].next;
    return variables_[variable].type;
  }
  for (const auto& [known, type] : free_) {
    if (known == index - goal.variableCount) return type;
  }
  return free_.emplace_back(index - goal.variableCount, types_.fresh()).second;
}

void CodeTyper::goBackTo(const Mark& moment) {
  types_.goBackTo(moment.types);
  goals_.resize(moment.goals);
  variables_.resize(moment.variables);
  free_.resize(moment.free);
  first_ = moment.first;
}

TypedMembers::TypedMembers(const Family& family, Size size)
    : family_(family), typer_(family.kind), choices_{{typer_.mark(), size}} {}

bool TypedMembers::chooseNextMark(Choice& choice) const {
  const CodeTyper::Goal& goal = typer_.nextGoal();
  const bool isTerm = goal.sort == Sort::Term;
  const std::array marks{isTerm ? abstractionMark : bareMark, isTerm ? applicationMark : entryMark};
  const std::uint32_t number = choice.tried++;
  if (number < marks.size()) {
    choice.mark = marks.at(number);
    return true;
  }
  const Index largest = choice.sizeLeft - goal.leastSize;
  // The last index of a value has to use up its size.
  choice.mark = number - marks.size() + (goal.next == 0 ? largest : 0);
  return isTerm && choice.mark <= largest && choice.mark < family_.scope.under(goal.variableCount);
}

bool TypedMembers::advance() {
  while (!choices_.empty()) {
    Choice& choice = choices_.back();
    typer_.goBackTo(choice.before);
    if (!chooseNextMark(choice)) {
      choices_.pop_back();
      continue;
    }
    const std::uint64_t mark = choice.mark;
    const Size weight = mark < entryMark ? mark + 1 : mark > bareMark ? 1 : 0;
    if (weight > choice.sizeLeft || !typer_.take(mark)) continue;
    const Size left = choice.sizeLeft - weight;
    if (typer_.isWhole() && left == 0) return true;
    if (!typer_.isWhole() && typer_.nextGoal().leastSize <= left)
      choices_.push_back({typer_.mark(), left});
  }
  return false;
}

Value TypedMembers::current() const {
  PrefixCode code;
  for (const Choice& choice : choices_) code.push_back(choice.mark);
  if (family_.kind == ValueKind::Environment) code.push_back(0);
  return build(code, family_.kind);
}

std::uint64_t countTyped(const Family& family, Size size, const Progress& progress) {
  constexpr unsigned long mostCandidates = 1'500'000'000;
  const Family untyped{family.kind, family.scope.typed(false)};
  Size largest = 0;
  while (count(untyped, largest + 1) <= mostCandidates) ++largest;
  if (size > largest)
    throwSizePastLimit(size, largest, "for " + name(family) + ", which are counted one by one");
  constexpr std::uint64_t membersForReport = 1 << 16;
  const double candidates = count(untyped, size).get_d();
  std::uint64_t found = 0;
  for (TypedMembers members(family, size); members.advance();) {
    if (++found % membersForReport == 0 && progress)
      progress(static_cast<double>(found) / candidates);
  }
  return found;
}

}  // namespace closurecheck::detail
