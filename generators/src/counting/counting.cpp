#include "closurecheck/counting.h"

#include <algorithm>

#include "closurecheck/detail/small_closures.h"
#include "closurecheck/limits.h"
#include "code_typer.h"
#include "tables.h"

namespace closurecheck {

mpz_class count(const Family& family, Size size, const Progress& progress) {
  if (family.scope.isTyped())
    return static_cast<unsigned long>(detail::countTyped(family, size, progress));
  // No value is more open than it is large.
  const Family same{family.kind, family.scope.bound() >= size ? Scope::plain() : family.scope};
  if (size > largestCountedSize(same.scope)) {
    detail::throwSizePastLimit(size, largestCountedSize(same.scope),
                               "for counting " + name(family) + " exactly", Workaround::Estimate);
  }
  constexpr Size largestKept = 256;
  if (!same.scope.isPlain() || size <= largestKept) {
    return detail::Tables::covering(same, size, progress)
        ->count(detail::startSymbol(same.kind, size));
  }
  mpz_class result;
  detail::forEachPlainCount(
      same.kind, size, size, [&](Size /*size*/, const mpz_class& number) { result = number; },
      progress);
  return result;
}

Enumerator::Enumerator(Family family, Size smallest, Size largest)
    : family_(family), size_(smallest), largest_(largest) {
  if (smallest > largest) return;
  if (family.scope.isTyped()) {
    constexpr Size largestListed = 1'500;
    detail::requireSizeAtMost(smallest, largestListed, "for listing typed values");
    next_ = [members = detail::TypedMembers(family, smallest)]() mutable {
      return members.advance() ? std::optional(members.current()) : std::nullopt;
    };
    return;
  }
  const mpz_class total =
      detail::Tables::covering(family, smallest)->count(detail::startSymbol(family.kind, smallest));
  next_ = [=, rank = mpz_class(0)]() mutable {
    return rank < total ? std::optional(unrank(family, smallest, rank++)) : std::nullopt;
  };
}

std::optional<Value> Enumerator::next() {
  while (next_) {
    if (std::optional<Value> value = next_()) return value;
    if (size_ >= largest_) break;
    *this = Enumerator(family_, size_ + 1, largest_);
  }
  return std::nullopt;
}

mpz_class detail::randomBelow(const mpz_class& bound, Random& random) {
  const std::size_t bits = mpz_sizeinbase(bound.get_mpz_t(), 2);
  mpz_class number;
  do {
    number = 0;
    for (std::size_t drawn = 0; drawn < bits; drawn += 64)
      number = (number << 64) + bigNumber(random.next());
    mpz_fdiv_r_2exp(number.get_mpz_t(), number.get_mpz_t(), bits);
  } while (number >= bound);
  return number;
}

}  // namespace closurecheck

namespace closurecheck::detail {

Closure SmallClosures::at(std::uint64_t number) const {
  if (firstOfSize_.empty()) {
    const std::lock_guard lock(mutex_);
    while (sifted_.size() <= number) {
      const Closure next = toClosure(*members_.next());
      if (domain_.contains(next)) sifted_.push_back(next);
    }
    return sifted_[number];
  }
  const auto after = std::upper_bound(firstOfSize_.begin(), firstOfSize_.end(), number);
  const auto size = static_cast<Size>(after - firstOfSize_.begin());
  return toClosure(unrank(domain_.family(), size, bigNumber(number - after[-1])));
}

SmallClosures::SmallClosures(const Domain& domain)
    : domain_(domain), members_(domain.family(), 1, unbounded) {
  if (domain.entries == Entries::Values || domain.scope.isTyped()) return;
  for (mpz_class first = 0; first.fits_ulong_p();) {
    firstOfSize_.push_back(first.get_ui());
    first += count(domain.family(), firstOfSize_.size());
  }
}

}  // namespace closurecheck::detail
