#include "typed_members.h"

#include "closurecheck/counting.h"
#include "closurecheck/limits.h"

namespace closurecheck::detail {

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
