#pragma once

// Cases for a machine that answers with numbers. Such a case is a term in which the free variable n
// stands for the literal n. It ends under every order of evaluation, no order applies a literal,
// and its value is a number. If the machine has an operator, `isOperation` tells where that is
// used.
//
// Any term that ends under every order gives such cases. A *question* fills in its free variables
// and applies it to arguments, which lead along one path through its normal form to a literal.

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "closurecheck/random.h"
#include "closurecheck/term.h"

namespace closurecheck::detail {

struct NumberClass {
  /// Whether a case must have a simple type, with one base type for all literals.
  bool isTyped = false;
  bool hasOperator = false;
};

/// Drawn cases have the literals from 1 up to this, which any machine can hold.
inline constexpr Index largestLiteral = 99;

/// What all reductions of a term do with its free variables.
struct Survey {
  /// The β-steps of the longest reduction.
  std::uint64_t steps = 0;
  /// The λs that the normal form starts with. Their variables count as the next free ones.
  Index binders = 0;
  /// The variable at the head of the normal form, unless that is the operator, and its arguments.
  std::optional<Index> head = {};
  Size arguments = 0;
  /// For each free variable that is applied, the most arguments that it gets.
  std::map<Index, Size> mostArguments = {};
};

/// Nothing if some reduction takes more steps, or gives the operator anything but two numbers.
std::optional<Survey> surveyOf(const Term& term, std::uint64_t mostSteps);

struct Census {
  /// A variable and a literal count 1, however large.
  Size nodes = 0;
  Size operations = 0;
  /// Whether the operator's variable also stands outside of any operation.
  bool hasZero = false;
};
Census censusOf(const Term& term);

struct Admission {
  /// Why the term is no case of the class; empty if it is one.
  std::string flaw;
  /// The β-steps of its longest reduction.
  std::uint64_t steps = 0;
};
Admission admissionOf(const Term& term, NumberClass numbers, std::uint64_t mostSteps);

/// A question whose path passes up to `depth` calls of its own arguments. With none it is the
/// plainest, and leaves a term that is a case already as it is, but for the numbers of its
/// literals. Nothing if the term is outside the class, or too long for `mostSteps`.
std::optional<Term> questionTo(const Term& term, Size depth, NumberClass numbers,
                               std::uint64_t mostSteps, Random& random);

/// One case that asks several questions of a closed term, whose value they share. Each is joined to
/// the others by the operator, or else gives way to them where it has found its right literal.
Term jointQuestion(const Term& closed, const std::vector<Term>& questions, bool hasOperator,
                   Random& random);

/// The cases without the operator, by their number of nodes. The literals of each are 1, 2 and so
/// on. Safe to share between threads.
class SmallNumberCases {
 public:
  SmallNumberCases(bool isTyped, Size mostNodes) : numbers_{isTyped}, mostNodes_(mostNodes) {}

  /// Nothing past the last of those with `mostNodes`.
  std::optional<Term> at(std::uint64_t number) const;

 private:
  const std::vector<Term>& termsOf(Size nodes, Index binders) const;

  NumberClass numbers_;
  Size mostNodes_;
  mutable std::mutex mutex_;
  mutable Size listedNodes_ = 0;
  mutable std::vector<Term> listed_;
  mutable std::map<std::pair<Size, Index>, std::vector<Term>> terms_;
};

}  // namespace closurecheck::detail

// Cases that grow with `width` in one respect, and as little as they can in the others. All have
// simple types.

namespace closurecheck::detail::numeric {

/// A long text, most of which is never run.
Term bushy(Size width);
/// About that many β-steps, each of which is a tail call by name.
Term chainedSteps(Size width);

Term deepRedexes(Size width);
/// Each function calls the one that was bound before it.
Term deepCalls(Size width);

/// The value is the first of so many `let`s, or the first of so many arguments.
Term manyLets(Size width);
Term longCall(Size width);

}  // namespace closurecheck::detail::numeric
