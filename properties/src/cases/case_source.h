#pragma once

#include <deque>
#include <mutex>
#include <vector>

#include "cases/case.h"
#include "cases/mix.h"
#include "cases/opening.h"
#include "closurecheck/counting.h"

namespace closurecheck::detail {

/// The closures of a domain, smallest first. Safe to share between threads.
class SmallClosures {
 public:
  explicit SmallClosures(const Domain& domain);

  Closure at(std::uint64_t number) const;

 private:
  Domain domain_;
  /// The number of the first closure of each size, from 1; empty where they are sifted.
  std::vector<std::uint64_t> firstOfSize_;
  // Typed closures and closures of values have no ranking, so they are listed and kept.
  mutable std::mutex mutex_;
  mutable Enumerator members_;
  mutable std::vector<Closure> sifted_;
};

/// The cases of a run. Each depends only on the options and its slot, so that jobs and shards
/// together try what one run would.
class CaseSource {
 public:
  /// Past the opening, slots that differ by a multiple of this use the same generator.
  static constexpr std::uint64_t period = mixture::later.size();

  CaseSource(const Supply& supply, const Wire& wire);

  /// A case that passes the bounds in force is drawn again with a greater `squeeze`, each of which
  /// halves its size.
  static constexpr unsigned mostSqueeze = 7;

  Case at(std::uint64_t slot, unsigned squeeze = 0) const;

 private:
  Closure uniform(unsigned squeeze, Random& random) const;
  LiveOptions liveOptions(unsigned squeeze) const;
  Case openingWide(std::uint64_t number, unsigned squeeze, Random& random) const;
  Case unnamedAt(std::uint64_t slot, unsigned squeeze, Random& random) const;

  Supply supply_;
  Wire wire_;
  Domain domain_;
  SmallClosures small_;
  /// One for each squeeze.
  std::deque<Opening> openings_;
};

}  // namespace closurecheck::detail
