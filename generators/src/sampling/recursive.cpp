// The recursive method, made fast as Denise and Zimmermann propose: each choice is a uniform real
// number, placed among rounded counts, and among exact ones only when rounding could matter.

#include "recursive.h"

#include <cmath>
#include <optional>

#include "../counting/code_typer.h"
#include "closurecheck/counting.h"
#include "closurecheck/detail/stack.h"
#include "closurecheck/limits.h"

namespace closurecheck::detail {
namespace {

/// The real number lies in [point, point + 1) / 2^bits. Draws more bits until that settles it.
Alternative chooseExactly(const Tables& tables, Symbol symbol, mpz_class point, Random& random) {
  const mpz_class& total = tables.count(symbol);
  mp_bitcnt_t bits = 63;
  mpz_class boundary;
  for (std::uint32_t k = 0;; ++k) {
    const Alternative way = alternativeOf(symbol, k, tables.scope());
    boundary += tables.count(way);
    while (point * total < (boundary << bits)) {
      if ((point + 1) * total <= (boundary << bits)) return way;
      point = (point << 64) + bigNumber(random.next());
      bits += 64;
    }
  }
}

/// Settles most choices with no branch that is hard to predict.
std::optional<std::uint32_t> chooseByShares(const Tables::Shares& shares, std::int64_t point) {
  constexpr int bitsOfPoint = 63;
  constexpr std::int32_t doubt = 4;
  const auto top = static_cast<std::int32_t>(point >> (bitsOfPoint - Tables::bitsOfShare));
  std::uint32_t surelyBelow = 0;
  std::uint32_t perhapsBelow = 0;
  for (const std::int32_t share : shares) {
    surelyBelow += share < top - doubt ? 1 : 0;
    perhapsBelow += share - doubt <= top ? 1 : 0;
  }
  if (surelyBelow != perhapsBelow || surelyBelow == shares.size()) return std::nullopt;
  return surelyBelow;
}

Alternative choose(const Tables& tables, Symbol symbol, Random& random, Real margin) {
  if (symbol.size <= 1) return alternativeOf(symbol, 0, tables.scope());
  const auto point = static_cast<std::int64_t>(random.next() >> 1);
  if (const auto k = chooseByShares(tables.shares(symbol), point); k && margin <= roundingMargin)
    return alternativeOf(symbol, *k, tables.scope());
  const Real total = tables.estimate(symbol);
  const Real doubt = total * margin;
  Real left = static_cast<Real>(point) * 0x1p-63 * total;
  for (std::uint32_t k = 0; k < symbol.size && left > doubt; ++k) {
    const Alternative way = alternativeOf(symbol, k, tables.scope());
    left -= tables.estimate(way.left) * tables.estimate(way.right);
    if (left < -doubt && std::isfinite(left)) return way;
  }
  return chooseExactly(tables, symbol, bigNumber(point), random);
}

template <class Fits>
bool drawMarks(const Fits& fits, const Tables& tables, Symbol symbol, Random& random,
               PrefixCode& code, Real margin) {
  Stack<Symbol> pending;
  while (true) {
    const Alternative way = choose(tables, symbol, random, margin);
    if (!fits(way.mark)) return false;
    write(way, code);
    if (way.right.sort != Sort::Unit) pending.push(way.right);
    if (way.left.sort == Sort::Unit && pending.empty()) return true;
    symbol = way.left.sort == Sort::Unit ? pending.pop() : way.left;
  }
}

}  // namespace

[[gnu::flatten]] void drawRecursively(const Tables& tables, Symbol symbol, Random& random,
                                      PrefixCode& code, Real margin) {
  drawMarks([](std::uint64_t /*mark*/) { return true; }, tables, symbol, random, code, margin);
}

bool drawWhile(const std::function<bool(std::uint64_t mark)>& fits, const Tables& tables,
               Symbol symbol, Random& random, PrefixCode& code) {
  return drawMarks(fits, tables, symbol, random, code, roundingMargin);
}

std::function<Value(Random&)> typedDraw(const Family& family, Size size,
                                        const SampleOptions& options) {
  if (options.meanSize || options.weights != uniformWeights || options.method == Method::Boltzmann)
    requireUntyped(family, "Boltzmann sampler, frequencies or mean size");
  if (const Size largest = largestTypedSample(family); size > largest) {
    throwSizePastLimit(size, largest, "for uniform " + name(family), Workaround::SampleLive);
  }
  requireMember(family, size);
  const Family untyped{family.kind, family.scope.typed(false)};
  return [tables = Tables::covering(untyped, size, options.progress), kind = family.kind,
          size](Random& random) {
    CodeTyper typer(kind);
    const CodeTyper::Mark start = typer.mark();
    const std::function<bool(std::uint64_t)> fits = [&](std::uint64_t mark) {
      return typer.take(mark);
    };
    PrefixCode code;
    while (!drawWhile(fits, *tables, startSymbol(kind, size), random, code)) {
      typer.goBackTo(start);
      code.clear();
    }
    return build(code, kind);
  };
}

}  // namespace closurecheck::detail
