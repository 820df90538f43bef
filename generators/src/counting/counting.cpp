#include "closurecheck/counting.h"

#include "closurecheck/limits.h"
#include "holonomic.h"
#include "tables.h"

namespace closurecheck {

mpz_class count(const Family& family, Size size, const Progress& progress) {
  // No value is more open than it is large.
  const Family same{family.kind, family.scope.bound() >= size ? Scope::plain() : family.scope};
  if (size > largestCountedSize(same.scope)) {
    detail::throwSizePastLimit(
        size, largestCountedSize(same.scope),
        "for counting " + name(family) + " exactly; --asymptotic estimates any size");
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
  count_ =
      detail::Tables::covering(family, smallest)->count(detail::startSymbol(family.kind, smallest));
}

std::optional<Value> Enumerator::next() {
  while (rank_ == count_) {
    if (size_ >= largest_) return std::nullopt;
    *this = Enumerator(family_, size_ + 1, largest_);
  }
  Value value = unrank(family_, size_, rank_);
  ++rank_;
  return value;
}

mpz_class detail::randomBelow(const mpz_class& bound, Random& random) {
  const std::size_t bits = mpz_sizeinbase(bound.get_mpz_t(), 2);
  mpz_class number;
  do {
    number = 0;
    for (std::size_t drawn = 0; drawn < bits; drawn += 64) number = (number << 64) + random.next();
    mpz_fdiv_r_2exp(number.get_mpz_t(), number.get_mpz_t(), bits);
  } while (number >= bound);
  return number;
}

}  // namespace closurecheck
