#pragma once

#include "cases/case_source.h"
#include "run/trial.h"

namespace closurecheck::detail {

/// Shrinks a failure that repeats alone, and tries to prove the result minimal.
class Minimiser {
 public:
  Minimiser(Trial failed, Subject& subject, const Plan& plan, Patience patience);

  void run();

  const Trial& smallest() const { return smallest_; }
  /// No closure of the domain fails up to this size.
  Size cleanUpTo() const { return cleanUpTo_; }
  bool isProvedMinimal() const {
    return plan_.certify > 0 && cleanUpTo_ + 1 >= smallest_.asked.closure.size();
  }

 private:
  void shrink(bool pairs);
  void certify();
  /// A failed trial of the closure, under some of its namings.
  std::optional<Trial> failureOf(const Closure& closure, std::string_view activity);
  bool confirms(Trial& trial);

  Trial smallest_;
  Subject& subject_;
  const Plan& plan_;
  Patience patience_;
  Domain domain_;
  Size cleanUpTo_ = 0;
  std::uint64_t tried_ = 0;
};

}  // namespace closurecheck::detail
