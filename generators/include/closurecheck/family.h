#pragma once

// The classes of values that are counted, sampled and checked.

#include <functional>
#include <string>

#include "closurecheck/beta.h"
#include "closurecheck/closure.h"

namespace closurecheck {

/// How many free variables a value may have, and whether it must have a simple type.
class Scope {
 public:
  /// Plain.
  constexpr Scope() = default;

  /// Any number of free variables.
  static constexpr Scope plain() { return {}; }
  static constexpr Scope closed() { return open(0); }
  /// Values that `m` more abstractions would close.
  static constexpr Scope open(Index m) { return Scope(m); }

  /// Its simply typed members, as in `Scope::closed().typed()`.
  constexpr Scope typed(bool demandsType = true) const {
    Scope narrowed = *this;
    narrowed.isTyped_ = demandsType;
    return narrowed;
  }

  constexpr bool isPlain() const { return bound_ == detail::unbounded; }
  constexpr bool isClosed() const { return bound_ == 0; }
  constexpr bool isTyped() const { return isTyped_; }
  /// The m of m-open; the greatest `Index` if plain.
  constexpr Index bound() const { return bound_; }
  /// The number of indices that may be used under `binders` binders or entries.
  constexpr Index under(Index binders) const { return detail::saturatingAdd(bound_, binders); }

  friend constexpr bool operator==(Scope a, Scope b) = default;

 private:
  explicit constexpr Scope(Index bound) : bound_(bound) {}

  Index bound_ = detail::unbounded;
  bool isTyped_ = false;
};

/// Call by value takes only closed input, so it reads plain as closed.
constexpr Scope scopeUnder(Strategy strategy, Scope scope) {
  return strategy == Strategy::CallByValue && scope.isPlain()
             ? Scope::closed().typed(scope.isTyped())
             : scope;
}

/// Whether a strategy is defined on all of `scopeUnder(strategy, scope)`.
constexpr bool suits(Strategy strategy, Scope scope) {
  return scopeUnder(strategy, scope).bound() <= scopeUnder(strategy, Scope::plain()).bound();
}

/// In the order of the alternatives of `Value`.
enum class ValueKind { Term, Closure, Environment };

/// A class of the calculus, such as closed closures.
struct Family {
  ValueKind kind = ValueKind::Closure;
  Scope scope = {};

  bool contains(const Value& value) const;
  /// Whether some member has this size.
  bool hasSize(Size size) const;
};

/// In the plural: "plain terms", "closed closures", "2-open typed environments".
std::string name(const Family& family);

namespace detail {
/// Throws InvalidArgument if the family has no member of this size.
void requireMember(const Family& family, Size size);

/// Throws InvalidArgument for a typed family, for which `method` needs a formula that is not known.
void requireUntyped(const Family& family, const std::string& method);

/// Whether a strategy stops at a λ.
constexpr bool isWeak(Strategy strategy) {
  return strategy == Strategy::WeakHead || strategy == Strategy::CallByValue;
}
/// Whether it evaluates an argument before the call.
constexpr bool isStrict(Strategy strategy) {
  return strategy == Strategy::CallByValue || strategy == Strategy::Applicative ||
         strategy == Strategy::StrongCallByValue;
}
}  // namespace detail

/// What a machine's input may hold besides a term.
enum class Entries {
  Any,
  None,    ///< bare terms
  Values,  ///< abstractions, whose own entries are values too, as a CEK machine holds them
};

/// The closures that a machine accepts.
struct Domain {
  Scope scope = {};
  Entries entries = Entries::Any;

  bool contains(const Closure& closure) const;
  /// The least family that holds the domain.
  Family family() const {
    return {entries == Entries::None ? ValueKind::Term : ValueKind::Closure, scope};
  }
};

/// Told now and then, by long work, what share of it is done.
using Progress = std::function<void(double share)>;

}  // namespace closurecheck
