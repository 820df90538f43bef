#pragma once

// Exact counts, and the numbering of each size's members. Safe to call from several threads.

#include <gmpxx.h>

#include <optional>

#include "closurecheck/family.h"
#include "closurecheck/random.h"

namespace closurecheck {

/// The largest size that `count` takes.
constexpr Size largestCountedSize(Scope scope) { return scope.isPlain() ? 200'000 : 1'500; }

/// The largest size that ranking, enumeration and the recursive method take.
constexpr Size largestRankedSize(Scope scope) { return scope.isPlain() ? 5'000 : 1'500; }

/// The number of members of this size. Throws LimitExceeded past `largestCountedSize`. Typed
/// members are counted one by one, which reaches size 22 for closed terms and less for the
/// rest.
mpz_class count(const Family& family, Size size, const Progress& progress = {});

/// The member of this size with this number, from 0. Throws InvalidArgument if there is none,
/// and for a typed family.
Value unrank(const Family& family, Size size, const mpz_class& rank);

/// The inverse of `unrank`. Throws InvalidArgument if the value is not a member.
mpz_class rank(const Family& family, const Value& value);

/// Lists a family by size, and each size by rank, or for a typed family in a fixed order.
class Enumerator {
 public:
  /// Lists the sizes from `smallest` to `largest`.
  Enumerator(Family family, Size smallest, Size largest);

  /// The next member; nothing after the last.
  std::optional<Value> next();

 private:
  Family family_;
  Size size_;
  Size largest_;
  /// The members of `size_`.
  std::function<std::optional<Value>()> next_;
};

namespace detail {
/// gmpxx takes no `long long`, which is what `uint64_t` is on macOS.
inline mpz_class bigNumber(std::uint64_t number) { return static_cast<unsigned long>(number); }

/// Exactly uniform in [0, bound).
mpz_class randomBelow(const mpz_class& bound, Random& random);
}  // namespace detail

}  // namespace closurecheck
