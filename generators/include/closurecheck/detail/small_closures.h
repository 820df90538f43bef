#pragma once

#include <mutex>
#include <vector>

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

}  // namespace closurecheck::detail
