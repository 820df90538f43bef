#pragma once

#include "subject/subject.h"

namespace closurecheck::detail {

/// One case, put to the oracle and then to the machine.
struct Trial {
  Case asked;
  /// Empty if the machine was not asked.
  std::optional<Reduction> expected = {};
  std::optional<Limit> oracleLimit = {};
  /// Its `failure` is set exactly when the trial failed.
  Reply reply = {};
  Verdict verdict = Verdict::Inconclusive;

  bool failed() const { return verdict == Verdict::Failed; }
  bool declined() const { return expected && !reply.term && !reply.failure; }
};

Trial runTrial(Case asked, Subject& subject, const Plan& plan, Patience patience);

}  // namespace closurecheck::detail
