#pragma once

#include "closurecheck/detail/engine/extent.h"
#include "closurecheck/detail/runners/runner.h"

namespace closurecheck::detail {

class CaseKind;

/// What the engine knows of a case. Each kind derives its own, and sees only those.
struct Case {
  std::uint64_t size = 0;
  /// What made it, as a report names that.
  std::string_view source = {};
  /// Whether a user stored or replayed it.
  bool isStored = false;
  /// Whether it is one of the few that go far past the usual depth.
  bool isFar = false;
  /// Where a stored one starts in its file.
  std::size_t line = 0;
  /// How many time-outs a machine gets for it. Above 1 it is in no batch.
  double patience = 1;
  /// Whether the machine has promised to need no stack for its many steps.
  bool takesNoStack = false;
  /// Whether it was drawn to show one thing, so that a report on coverage must see it.
  bool isShowcase = false;
};
using CasePtr = std::shared_ptr<const Case>;

/// What the engine knows of a result, the oracle's or the machine's. Each kind derives its own.
struct Result {
  std::size_t hash = 0;
  /// How long the oracle took.
  std::uint64_t steps = 0;
};

struct Agreed {};

struct Inconclusive {
  enum class Cause {
    Other,
    OutOfFuel,
    /// A smaller case would do.
    OutOfBounds,
    /// The answer is not the oracle's, and could not be shown to differ from it.
    Uncomparable,
    /// It has all that a known fault needs.
    Known,
  };
  Cause cause = Cause::Other;
  /// For people. Only a stored case needs it.
  std::string why = {};
};

using Outcome = std::variant<Inconclusive, Agreed, Declined, Failed>;

/// One case, put to the oracle and then to the machine. The kind must outlive it.
struct Trial {
  const CaseKind* kind = nullptr;
  CasePtr asked = {};
  /// Null if the oracle gave no result. The machine is then not asked.
  std::shared_ptr<const Result> expected = {};
  /// Null without an answer that could be read.
  std::shared_ptr<const Result> actual = {};
  /// The steps that the machine says it took.
  std::optional<std::uint64_t> countedSteps = {};
  Outcome outcome = {};
  Reply reply = {};
  /// For trouble that a batch has and its parts have not: the cases before this one in it.
  std::vector<CasePtr> earlierInBatch = {};
  /// Kept by `extent`, since measuring can cost as much as the oracle.
  mutable std::optional<Extent> measured = {};
  /// The bits of its features, if they were found before the machine was asked.
  std::optional<std::uint64_t> knownFeatures = {};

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
  bool failedAs(FailureKind way) const { return failed() && failure().kind == way; }
  bool timedOut() const { return failedAs(FailureKind::Timeout); }
  bool isProved() const { return failed() && failure().sign == Failed::Sign::Proved; }
  bool isInconclusiveFor(Inconclusive::Cause cause) const {
    return is<Inconclusive>() && std::get<Inconclusive>(outcome).cause == cause;
  }

  /// Only for a trial that the oracle finished.
  const Extent& extent() const;
  /// Whether the oracle finished it within `bounds`.
  bool isWithin(const Extent& bounds) const {
    return expected && (bounds == noBounds || extent().isWithin(bounds));
  }
  /// Takes a runner's reply in place of any earlier one, and has the kind judge an answer.
  void takeReply(Reply given);

  /// Why it failed or was declined, in the machine's own words where it has any.
  std::string complaint() const;
  /// Why it has no verdict.
  std::string whyInconclusive() const {
    return is<Declined>() ? "the machine declined it" : std::get<Inconclusive>(outcome).why;
  }
  /// Equal for trouble that seems to have one cause.
  std::string symptom() const;
};

/// A trial with trouble, and the cases that the same machine answered before it.
struct Failure {
  Trial trial;
  std::vector<CasePtr> history = {};
  /// For a wrong answer in a batch: the cases after it there.
  std::vector<CasePtr> later = {};
};

}  // namespace closurecheck::detail
