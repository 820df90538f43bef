#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "closurecheck/print.h"
#include "closurecheck/substitution.h"

namespace closurecheck::detail {

/// The names in scope while a named term is printed. With no `Naming`, binders are numbered by
/// depth and entries by position, which never shadows.
class VariableNames {
 public:
  explicit VariableNames(const Naming* naming) : naming_(naming) {}

  /// Starts a closure: names its entries and forgets the binders of the last one.
  void enter(const Closure& closure) {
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

  /// Names the binder of `abstraction`, which lies under `depth` others.
  std::string bind(const Term& abstraction, Index depth) {
    binders_.resize(depth);
    if (naming_ == nullptr) return binders_.emplace_back("x" + std::to_string(depth));
    if (run_.remaining == 0) startRun(abstraction, depth);
    const std::string& name = binders_.emplace_back(naming_->binder(run_.taken));
    if (std::binary_search(run_.used.begin(), run_.used.end(), --run_.remaining))
      run_.taken.insert(name);
    return name;
  }

  std::string variable(Index index, Index depth) const {
    if (index < depth) return binders_[depth - 1 - index];
    const Index position = index - depth;
    if (position < entryCount_)
      return entries_.empty() ? numberedEntry(position) : entries_[position];
    const Index free = position - entryCount_;
    if (naming_ != nullptr && naming_->free.contains(free)) return naming_->free.at(free);
    return std::string(freePrefix) + std::to_string(free);
  }

  /// The chosen names of the current closure's entries; empty if they are numbered.
  const std::vector<std::string>& entryNames() const { return entries_; }

  static std::string numberedEntry(Index position) { return "e" + std::to_string(position); }

 private:
  /// Binders in a row share one look at their body, or a long row would take quadratic time.
  struct Run {
    Index remaining = 0;
    /// The free indices of the body, and the names that the next binder must not hide.
    std::vector<Index> used;
    std::set<std::string> taken;
  };

  void startRun(const Term& abstraction, Index depth) {
    const Term* body = &abstraction;
    for (; body->isAbstraction(); body = &body->body()) ++run_.remaining;
    run_.used = freeIndices(*body);
    run_.taken.clear();
    for (const Index index : run_.used) {
      if (index >= run_.remaining) run_.taken.insert(variable(index - run_.remaining, depth));
    }
  }

  const Naming* naming_;
  Run run_;
  std::vector<std::string> binders_;
  std::vector<std::string> entries_;
  Index entryCount_ = 0;
};

}  // namespace closurecheck::detail
