#include "closurecheck/detail/small_closures.h"

#include <algorithm>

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
