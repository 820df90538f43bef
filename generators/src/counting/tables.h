#pragma once

#include <gmpxx.h>

#include <array>
#include <cstddef>
#include <functional>
#include <memory>
#include <new>
#include <vector>

#include "../real.h"
#include "closurecheck/family.h"
#include "grammar.h"

namespace closurecheck::detail {

/// The counts of every symbol that a family's members up to some size can need. Never changed once
/// shared: a larger size makes a larger copy.
class Tables {
 public:
  /// Throws LimitExceeded past `largestRankedSize`.
  static std::shared_ptr<const Tables> covering(const Family& family, Size size,
                                                const Progress& progress = {});

  explicit Tables(const Family& family);

  Scope scope() const { return family_.scope; }
  const mpz_class& count(Symbol symbol) const { return cell(symbol).exact; }
  /// The count, rounded; infinite if it does not fit.
  Real estimate(Symbol symbol) const { return cell(symbol).rounded; }
  mpz_class count(const Alternative& way) const { return count(way.left) * count(way.right); }

  /// For the first alternatives of a symbol, the share of its members in that one and those before.
  /// A share is in units of 2^-31, and wrong by less than 2 of them. All are 0 if they are unknown.
  using Shares = std::array<std::int32_t, 16>;
  static constexpr int bitsOfShare = 31;
  const Shares& shares(Symbol symbol) const { return cell(symbol).shares; }

 private:
  struct Cell {
    mpz_class exact;
    Real rounded;
    Shares shares = {};
  };
  /// By level. At high levels every index fits, so the last cell stands for all later ones.
  using Row = std::vector<Cell>;

  const Cell& cell(Symbol symbol) const {
    const Row& row = rows_[static_cast<std::size_t>(symbol.sort)][symbol.size];
    return row[std::min<std::size_t>(symbol.level, row.size() - 1)];
  }
  std::vector<Row>& rowsOf(Sort sort) { return rows_[static_cast<std::size_t>(sort)]; }

  void growPlain(Size size);
  void growByConvolution(Size size, const Progress& progress);
  void fillRow(Sort sort, Size size, Size levels);
  mpz_class convolve(Symbol symbol) const;
  Shares sharesOf(Symbol symbol) const;
  void append(Sort sort, Size size, const mpz_class& count);

  Family family_;
  Size covered_ = 0;
  /// About what a copy takes.
  std::size_t bytes_ = 0;
  std::array<std::vector<Row>, 5> rows_;
};

/// Calls `visit(n, count)` for each size n from `smallest` to `largest`, with the number of plain
/// values of that size. Takes a linear number of big-integer operations and keeps only a few
/// counts.
void forEachPlainCount(ValueKind kind, Size smallest, Size largest,
                       const std::function<void(Size, const mpz_class&)>& visit,
                       const Progress& progress = {});

/// GMP aborts when it finds no memory. Asking first for `bytes` and some more, and giving them
/// back, makes that a `std::bad_alloc` here instead.
inline void requireHeadroom(std::size_t bytes) {
  constexpr std::size_t slack = 4 << 20;
  void* volatile probe = ::operator new(bytes + slack);
  ::operator delete(probe);
}

}  // namespace closurecheck::detail
