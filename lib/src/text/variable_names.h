#pragma once

#include <string>
#include <vector>

#include "closurecheck/print.h"

namespace closurecheck::detail {

/// The names in scope while a named term is printed. With no `Naming`, binders are numbered by
/// depth and entries by position, which never shadows.
class VariableNames {
 public:
  explicit VariableNames(const Naming* naming) : naming_(naming) {}

  /// Starts a closure: names its entries and forgets the binders of the last one.
  void enter(const Closure& closure);
  /// Names the binder of `abstraction`, which lies under `depth` others.
  std::string bind(const Term& abstraction, Index depth);
  std::string variable(Index index, Index depth) const;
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

  void startRun(const Term& abstraction, Index depth);

  const Naming* naming_;
  Run run_;
  std::vector<std::string> binders_;
  std::vector<std::string> entries_;
  Index entryCount_ = 0;
};

}  // namespace closurecheck::detail
