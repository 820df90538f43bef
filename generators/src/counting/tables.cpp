#include "tables.h"

#include <cmath>
#include <limits>
#include <map>
#include <mutex>

#include "closurecheck/counting.h"
#include "closurecheck/limits.h"

namespace closurecheck::detail {

Tables::Tables(const Family& family) : family_(family) {
  append(Sort::Term, 0, 0);
  append(Sort::Rest, 0, 0);
  append(Sort::Environment, 0, 1);
  append(Sort::Unit, 0, 1);
  append(Sort::Empty, 0, 0);
}

std::shared_ptr<const Tables> Tables::covering(const Family& family, Size size,
                                               const Progress& progress) {
  requireUntyped(family, "ranks");
  const Size limit = largestRankedSize(family.scope);
  if (size > limit) {
    throwSizePastLimit(size, limit, "for tables of " + name(family), Workaround::SampleByBoltzmann);
  }
  static std::mutex mutex;
  static std::map<std::pair<bool, Index>, std::shared_ptr<const Tables>> cache;
  const std::lock_guard lock(mutex);
  auto& tables = cache[{family.kind == ValueKind::Term, family.scope.bound()}];
  if (tables && tables->covered_ >= size) return tables;
  if (tables) requireHeadroom(tables->bytes_);
  auto larger = tables ? std::make_shared<Tables>(*tables) : std::make_shared<Tables>(family);
  // Growing by a share keeps the copying cheap when sizes are asked for one by one.
  const Size target = std::min(limit, std::max(size, larger->covered_ * 9 / 8 + 8));
  if (family.scope.isPlain()) {
    larger->growPlain(target);
  } else {
    larger->growByConvolution(target, progress);
  }
  larger->covered_ = target;
  tables = larger;
  return tables;
}

void Tables::growPlain(Size size) {
  for (const ValueKind kind : {ValueKind::Term, ValueKind::Closure, ValueKind::Environment}) {
    forEachPlainCount(kind, covered_ + 1, size, [&](Size n, const mpz_class& number) {
      append(startSymbol(kind, n).sort, n, number);
    });
  }
}

void Tables::growByConvolution(Size size, const Progress& progress) {
  const Size smallestEntry = scope() == Scope::closed() ? 2 : 1;
  for (Size n = 1; n <= size; ++n) {
    // Each level above a symbol took a binder or an entry out of the total size.
    const Size distinctLevels = saturatingSubtract(n, scope().bound());
    fillRow(Sort::Term, n, std::min(distinctLevels, size - n) + 1);
    if (family_.kind != ValueKind::Term) {
      fillRow(Sort::Rest, n, std::min(distinctLevels, (size - n) / smallestEntry) + 1);
      fillRow(Sort::Environment, n, 1);
    }
    const double share = static_cast<double>(n) / static_cast<double>(size);
    if (progress) progress(std::pow(share, 4) * (5 - 4 * share));
  }
}

void Tables::fillRow(Sort sort, Size size, Size levels) {
  if (rowsOf(sort).size() <= size) rowsOf(sort).resize(size + 1);
  for (Size level = rowsOf(sort)[size].size(); level < levels; ++level) {
    append(sort, size,
           convolve({sort, static_cast<std::uint32_t>(level), static_cast<std::uint32_t>(size)}));
  }
}

mpz_class Tables::convolve(Symbol symbol) const {
  mpz_class sum;
  mpz_class mirrored;
  for (std::uint32_t k = 0; k < symbol.size; ++k) {
    const Alternative way = alternativeOf(symbol, k, scope());
    // An application and its mirror image count alike, which halves the products.
    const bool hasMirror = way.mark == applicationMark && way.left.size != way.right.size;
    if (hasMirror && way.left.size > way.right.size) continue;
    mpz_addmul((hasMirror ? mirrored : sum).get_mpz_t(), count(way.left).get_mpz_t(),
               count(way.right).get_mpz_t());
  }
  return sum + 2 * mirrored;
}

Tables::Shares Tables::sharesOf(Symbol symbol) const {
  constexpr std::int32_t whole = std::numeric_limits<std::int32_t>::max();
  const Real total = estimate(symbol);
  Shares result{};
  if (symbol.size <= 1 || total == 0 || !std::isfinite(total)) return result;
  result.fill(whole);
  Real sum = 0;
  for (std::uint32_t k = 0; k < result.size() && k < symbol.size; ++k) {
    const Alternative way = alternativeOf(symbol, k, scope());
    sum += estimate(way.left) * estimate(way.right);
    if (!std::isfinite(sum)) return {};
    result.at(k) = static_cast<std::int32_t>(std::min<Real>(sum / total, 1) * whole);
  }
  return result;
}

void Tables::append(Sort sort, Size size, const mpz_class& count) {
  if (rowsOf(sort).size() <= size) rowsOf(sort).resize(size + 1);
  constexpr std::size_t overheadOfNumber = 96 + sizeof(Shares);
  constexpr std::size_t bytesBetweenProbes = 256 << 10;
  const std::size_t before = bytes_;
  bytes_ += mpz_size(count.get_mpz_t()) * sizeof(mp_limb_t) + overheadOfNumber;
  if (bytes_ / bytesBetweenProbes != before / bytesBetweenProbes) requireHeadroom(0);
  long exponent = 0;
  const Real mantissa = mpz_get_d_2exp(&exponent, count.get_mpz_t());
  rowsOf(sort)[size].push_back({count, std::ldexp(mantissa, static_cast<int>(exponent))});
  const auto level = static_cast<std::uint32_t>(rowsOf(sort)[size].size() - 1);
  rowsOf(sort)[size].back().shares = sharesOf({sort, level, static_cast<std::uint32_t>(size)});
}

}  // namespace closurecheck::detail
