#pragma once

// Type  T ::= a | T -> T        simple types, which are inferred and never written in a term

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "closurecheck/closure.h"

namespace closurecheck {

/// An immutable simple type: cheap to copy and safe to share between threads.
class SimpleType {
 public:
  /// The type variable 0.
  SimpleType() = default;
  static SimpleType variable(Index number) { return SimpleType(Term::var(number)); }
  static SimpleType arrow(const SimpleType& from, const SimpleType& to) {
    return SimpleType(Term::app(from.shape_, to.shape_));
  }

  bool isArrow() const { return shape_.isApplication(); }
  /// The parts. Each throws InvalidArgument on a type of the other kind.
  Index number() const { return shape_.index(); }
  SimpleType from() const { return SimpleType(shape_.function()); }
  SimpleType to() const { return SimpleType(shape_.argument()); }

  friend bool operator==(const SimpleType& a, const SimpleType& b) = default;

 private:
  explicit SimpleType(Term shape) : shape_(std::move(shape)) {}

  Term shape_;
};

/// The most general simple type, with its variables numbered from the left; nothing if there is
/// none. Each free index has one type throughout. A closure is typed as its term, abstracted over
/// its entries and applied to them, so entries are not polymorphic and unused ones count. Throws
/// LimitExceeded past 50,000,000 constructors.
std::optional<SimpleType> typeOf(const Term& term);
std::optional<SimpleType> typeOf(const Closure& closure);

/// Whether a value has a simple type. An environment has if its entries all do at once.
bool isTyped(const Value& value);

/// The text `(a -> b) -> a -> b`. A type can be exponentially longer than its term, so this throws
/// LimitExceeded past `longestText`.
std::string print(const SimpleType& type);
std::ostream& operator<<(std::ostream& out, const SimpleType& type);

namespace detail {
/// The type of each binder, in the order of the text; nothing for a term without a type.
std::optional<std::vector<SimpleType>> binderTypesOf(const Term& term);
}  // namespace detail

}  // namespace closurecheck
