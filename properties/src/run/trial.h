#pragma once

#include "closurecheck/detail/profile.h"
#include "subject/subject.h"

namespace closurecheck::detail {

/// The β-steps of a case under `sharing`.
struct Costs {
  Profile reference;
  std::optional<std::uint64_t> byMachine = {};
};

/// A dialect sends entries as arguments, whose β-steps a machine cannot help taking.
Closure closureAsSent(const Case& asked, const Plan& plan);
/// Nothing if the lazy machine takes too long.
std::optional<Costs> costsOf(const Case& asked, const Plan& plan);

/// One case, put to the oracle and then to the machine.
struct Trial {
  Case asked;
  /// Empty if the machine was not asked.
  std::optional<Reduction> expected = {};
  Hearing reply = {};
  Outcome outcome = {};
  std::optional<Costs> costs = {};

  template <class Alternative>
  bool is() const {
    return std::holds_alternative<Alternative>(outcome);
  }
  bool failed() const { return is<Failed>(); }
  bool hasTrouble() const { return failed() || is<Declined>(); }
  Verdict verdict() const {
    return failed() ? Verdict::Failed : is<Agreed>() ? Verdict::Passed : Verdict::Inconclusive;
  }
  /// Only for a trial that failed.
  const Failed& failure() const { return std::get<Failed>(outcome); }
  bool failedAs(FailureKind kind) const { return failed() && failure().kind == kind; }
  bool isInconclusiveFor(Inconclusive::Cause cause) const {
    return is<Inconclusive>() && std::get<Inconclusive>(outcome).cause == cause;
  }
  std::optional<Term> answer() const {
    const auto* term = std::get_if<Term>(&reply.said);
    return term != nullptr ? std::optional(*term) : std::nullopt;
  }
};

/// The two halves of a trial. The second does nothing where the oracle gave no result.
Trial askOracle(Case asked, const Plan& plan);
void askMachine(Trial& trial, Subject& subject, const Plan& plan, Patience patience);

Trial runTrial(Case asked, Subject& subject, const Plan& plan, Patience patience);
/// Tries the last of the cases in a fresh machine, after the others.
Trial runLastOf(std::span<const Case> cases, Subject& subject, const Plan& plan, Patience patience);

/// The extent of a trial that the oracle finished.
Extent extentOf(const Trial& trial, const Plan& plan);
/// Whether the oracle finished the trial within `bounds`.
bool isWithin(const Trial& trial, const Extent& bounds, const Plan& plan);

/// Whether the answer lies on the way of a long reduction. That is wrong, but its author may think
/// of the cause as a limit.
bool stoppedEarly(const Trial& trial, const Claim& claim);

/// A trial with trouble, and the cases that the same machine answered before it.
struct Failure {
  Trial trial;
  std::vector<Case> history = {};
};

/// Why a trial failed or was declined, in the machine's own words where it has any.
std::string complaintOf(const Trial& troubled);
/// Equal for trouble that seems to have one cause.
std::string symptomOf(const Trial& troubled);

}  // namespace closurecheck::detail
