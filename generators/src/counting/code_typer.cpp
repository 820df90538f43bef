#include "code_typer.h"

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

}  // namespace closurecheck::detail
