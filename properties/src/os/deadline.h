#pragma once

#include <limits>
#include <optional>

#include "host.h"

namespace closurecheck::detail {

/// Some seconds from now; without a number, never.
class Deadline {
 public:
  explicit Deadline(std::optional<double> seconds = {})
      : seconds_(seconds.value_or(std::numeric_limits<double>::infinity())) {}

  double elapsed() const { return (Host::current().now() - start_).count(); }
  double remaining() const { return seconds_ - elapsed(); }
  static Deadline earlierOf(const Deadline& a, const Deadline& b) {
    return a.remaining() < b.remaining() ? a : b;
  }
  bool hasPassed() const { return elapsed() >= seconds_; }

 private:
  double seconds_;
  Seconds start_ = Host::current().now();
};

}  // namespace closurecheck::detail
