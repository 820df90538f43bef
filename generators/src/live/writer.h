#pragma once

#include <vector>

#include "closurecheck/live.h"

namespace closurecheck::detail {

/// Writes the ordinary terms and closures of one live case, in a style drawn for that case. Its
/// recursion is bounded by the budget, which counts constructors.
class LiveWriter {
 public:
  /// What a term's place asks of it.
  enum class Role {
    Head,   ///< is evaluated even by weak strategies, so it should have work to do
    Value,  ///< is passed or stored, and probably called later
    Any,
  };

  LiveWriter(const Domain& domain, Random& random);

  Closure closure(Size budget);
  Closure entry(Size budget, int nesting = 0);
  /// A term that may use `bound` binders and entries.
  Term term(Size budget, Index bound, Role role);
  /// An index among `bound`, or a free one if the style has them.
  Term variable(Index bound);

  /// Makes free indices frequent, from `least` up. The domain must allow `least` + 3.
  void freeFrom(Index least);
  void avoidFree() { freeShare_ = 0; }

 private:
  Term fresh(Size budget, Index bound, Role role);
  Term redex(Size budget, Index bound, Role role);
  Term applied(Term head, Size arguments, Size budget, Index bound);
  /// A term whose result shows both.
  Term both(const Term& first, const Term& second, Index bound);
  /// A term that tempts a cache or a shared, mutable structure.
  Term sharing(Size budget, Index bound);
  Term abstraction(Size budget, Index bound);
  Term combinator();
  Environment entries(Size count, Size budget, int nesting);
  Size shareOf(Size& budget, Size parts);

  Domain domain_;
  Random& random_;
  double redexShare_;
  double freeShare_;
  double repeatShare_;
  double selfShare_;
  double sharingShare_;
  /// Of unused arguments and entries that diverge, which only a lazy machine survives.
  double wasteShare_;
  double nestShare_;
  Size mostBinders_;
  Size mostArguments_;
  Index leastFree_ = 0;
  Index freeCount_;
  std::vector<Term> written_;
};

// The families of live closures beside the plain ones.

/// A few small functions, which are then passed to each other and to themselves, so that one piece
/// of code runs in several environments. The budget counts constructors, and bounds its recursion.
Closure writeProgram(const Domain& domain, Strategy strategy, Size budget, Random& random);

/// A closed term in which each `let` binds a function that is only ever called, with all its
/// arguments, and mostly by the next. Lambda lifting must pass the variables of the first through
/// all of them.
Term writeLetChain(Strategy strategy, Random& random);

/// The same computation, in the middle of which the stack grows by `width` variables or calls.
/// Closures that were made before that are used after it.
Term withGrowth(const Term& term, Size width, Random& random);

/// A live closure that, in one respect, just passes a size at which machines change representation.
Closure sampleWide(const LiveOptions& options, Random& random);

}  // namespace closurecheck::detail
