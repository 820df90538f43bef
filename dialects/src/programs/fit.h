#pragma once

// Whether an idiom fits some code: the code has a part for each hole, and the conditions hold.

#include "code.h"

namespace closurecheck::detail::source {

/// Where a statement or a parameter stands.
struct Place {
  /// The statement and those after it.
  std::span<const Code> onward = {};
  bool isTop = false;
  bool isFirst = false;
  bool isInLoop = false;
  bool isOutermost = false;
};

/// The function whose parts the holes of some code stand for; null if there is none.
const Code* functionIn(const Code& whole);
/// The `let`s at the start of some statements, as many as one idiom takes.
std::span<const Code> leadingLets(std::span<const Code> statements);

class Fit {
 public:
  Fit(const Language& language, const Variables& variables)
      : language_(language), variables_(variables) {}

  bool operator()(const Idiom& idiom, const Code& whole, const Place& place) const;
  /// Whether some idiom fits wherever the code stands, and whatever lowering adds to its bodies.
  bool isSure(const Code& whole) const;
  /// Whether an expression can stand as a value. Not every function can.
  bool isValue(const Code& expression) const {
    return !expression.is(Construct::Function) || isSure(expression);
  }

 private:
  bool hasPartsFor(Holes holes, const Code& whole, const Place& place) const;
  bool hasPartsOfValue(Holes holes, const Code& value) const;
  bool hasResult(const Code& function) const;
  bool holds(Fact fact, Holes holes, const Code& whole, const Place& place) const;
  bool anyVariable(bool Variable::*trait, Holes holes, const Code& whole, const Place& place) const;
  bool areIndependent(std::span<const Code> lets) const;

  const Language& language_;
  const Variables& variables_;
};

}  // namespace closurecheck::detail::source
