#include "variable_names.h"

#include <algorithm>

#include "closurecheck/substitution.h"

namespace closurecheck::detail {

void VariableNames::enter(const Closure& closure) {
  entryCount_ = closure.environment().size();
  entries_.clear();
  if (naming_ == nullptr) return;
  std::set<std::string> taken;
  for (const Index index : freeIndices(closure.term())) {
    if (index >= entryCount_) taken.insert(variable(index, 0));
  }
  while (entries_.size() < entryCount_) {
    entries_.push_back(naming_->binder(taken));
    taken.insert(entries_.back());
  }
}

std::string VariableNames::bind(const Term& abstraction, Index depth) {
  binders_.resize(depth);
  if (naming_ == nullptr) return binders_.emplace_back("x" + std::to_string(depth));
  if (run_.remaining == 0) startRun(abstraction, depth);
  const std::string& name = binders_.emplace_back(naming_->binder(run_.taken));
  if (std::binary_search(run_.used.begin(), run_.used.end(), --run_.remaining))
    run_.taken.insert(name);
  return name;
}

void VariableNames::startRun(const Term& abstraction, Index depth) {
  const Term* body = &abstraction;
  for (; body->isAbstraction(); body = &body->body()) ++run_.remaining;
  run_.used = freeIndices(*body);
  run_.taken.clear();
  for (const Index index : run_.used) {
    if (index >= run_.remaining) run_.taken.insert(variable(index - run_.remaining, depth));
  }
}

std::string VariableNames::variable(Index index, Index depth) const {
  if (index < depth) return binders_[depth - 1 - index];
  const Index position = index - depth;
  if (position < entryCount_)
    return entries_.empty() ? numberedEntry(position) : entries_[position];
  const Index free = position - entryCount_;
  if (naming_ != nullptr && naming_->free.contains(free)) return naming_->free.at(free);
  return std::string(freePrefix) + std::to_string(free);
}

}  // namespace closurecheck::detail
