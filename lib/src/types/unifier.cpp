#include "closurecheck/detail/unifier.h"

#include "closurecheck/detail/stack.h"

namespace closurecheck::detail {

Unifier::Id Unifier::arrow(Id from, Id to) {
  const auto made = static_cast<Id>(nodes_.size());
  nodes_.push_back({made, from, to});
  return made;
}

void Unifier::link(Id type, Id parent) {
  trail_.emplace_back(type, std::exchange(nodes_[type].parent, parent));
}

Unifier::Id Unifier::find(Id type) {
  while (nodes_[type].parent != type) {
    const Id parent = nodes_[type].parent;
    if (const Id above = nodes_[parent].parent; above != parent) link(type, above);
    type = nodes_[type].parent;
  }
  return type;
}

std::pair<Unifier::Id, Unifier::Id> Unifier::sidesOf(Id type) {
  type = find(type);
  if (isArrow(type)) return {from(type), to(type)};
  const std::pair sides{fresh(), fresh()};
  link(type, arrow(sides.first, sides.second));
  return sides;
}

void Unifier::merge(Id first, Id second) {
  Stack<std::pair<Id, Id>> pending;
  pending.push({first, second});
  while (!pending.empty()) {
    auto [one, other] = pending.pop();
    one = find(one);
    other = find(other);
    if (one == other) continue;
    if (!isArrow(other)) std::swap(one, other);
    link(one, other);
    if (!isArrow(one)) continue;
    pending.push({from(one), from(other)});
    pending.push({to(one), to(other)});
  }
}

bool Unifier::equate(Id first, Id second) {
  if (find(first) == find(second)) return true;
  merge(first, second);
  round_ += 2;
  // Every node that was merged lies below this one, so any new cycle does.
  return isFinite(first);
}

bool Unifier::areAllFinite() {
  round_ += 2;
  for (Id type = 0; type < nodes_.size(); ++type) {
    if (!isFinite(type)) return false;
  }
  return true;
}

bool Unifier::isFinite(Id root) {
  Stack<std::pair<Id, bool>> pending;
  pending.push({find(root), false});
  while (!pending.empty()) {
    const auto [type, isLeft] = pending.pop();
    std::uint64_t& visit = nodes_[type].visit;
    if (isLeft) visit = round_ + 1;
    if (!isArrow(type) || visit > round_) continue;
    if (std::exchange(visit, round_) == round_) return false;
    pending.push({type, true});
    pending.push({find(from(type)), false});
    pending.push({find(to(type)), false});
  }
  return true;
}

void Unifier::goBackTo(Mark moment) {
  for (; trail_.size() > moment.links; trail_.pop_back())
    nodes_[trail_.back().first].parent = trail_.back().second;
  nodes_.resize(moment.nodes);
}

}  // namespace closurecheck::detail
