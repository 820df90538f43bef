#pragma once

#include <vector>

#include "closurecheck/detail/unifier.h"
#include "grammar.h"

namespace closurecheck::detail {

/// Types a value while its prefix code is being written, so that a clash ends the writing early.
class CodeTyper {
 public:
  /// A place in a list that only grows at its front; 0 is the empty list.
  using Link = std::uint32_t;

  /// A part that is still to be written.
  struct Goal {
    Sort sort;
    Unifier::Id type;
    /// The types of a term's variables from index 0 up, or of a closure's entries from the latest.
    Link variables;
    std::uint32_t variableCount;
    Link next = 0;
    /// The least size of this goal and all later ones.
    std::uint32_t leastSize = 0;
  };

  /// A moment to go back to.
  struct Mark {
    Unifier::Mark types;
    std::size_t goals;
    std::size_t variables;
    std::size_t free;
    Link first;
  };

  explicit CodeTyper(ValueKind kind);

  /// Takes the next mark of the code. False if the value can then have no type.
  bool take(std::uint64_t mark);
  bool isWhole() const { return first_ == 0; }
  const Goal& nextGoal() const { return goals_[first_]; }

  Mark mark() const {
    return {types_.mark(), goals_.size(), variables_.size(), free_.size(), first_};
  }
  void goBackTo(const Mark& moment);

 private:
  struct Variable {
    Unifier::Id type;
    Link next;
  };

  void add(Goal goal);
  Link prepend(Unifier::Id type, Link list);
  Unifier::Id typeOfIndex(Index index, const Goal& goal);

  Unifier types_;
  std::vector<Goal> goals_{Goal{}};
  std::vector<Variable> variables_{Variable{}};
  std::vector<std::pair<Index, Unifier::Id>> free_;
  Link first_ = 0;
};

/// Goes through the typed members of one size, by writing every code and backing off at a clash.
class TypedMembers {
 public:
  TypedMembers(const Family& family, Size size);

  /// Moves to the next member, and says whether there was one.
  bool advance();
  Value current() const;

 private:
  /// One mark of the code, with all that is needed to try the next in its place.
  struct Choice {
    CodeTyper::Mark before;
    Size sizeLeft;
    std::uint32_t tried = 0;
    std::uint64_t mark = 0;
  };

  bool chooseNextMark(Choice& choice) const;

  Family family_;
  CodeTyper typer_;
  std::vector<Choice> choices_;
};

/// Throws LimitExceeded where counting would take more than a few minutes.
std::uint64_t countTyped(const Family& family, Size size, const Progress& progress);

}  // namespace closurecheck::detail
