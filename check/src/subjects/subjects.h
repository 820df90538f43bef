#pragma once

// The ways to reach a machine, for any kind of case: as a function, in a copy of this process, or
// through a runner.

#include "closurecheck/detail/engine/subject.h"
#include "closurecheck/detail/engine/trial.h"
#include "closurecheck/detail/exception.h"
#include "closurecheck/detail/plan.h"

namespace closurecheck::detail {

/// What the exception that is being handled makes of a case. RapidCheck's discards decline it, and
/// our own code may throw a `Declined` with words.
template <class TermResponse>
TermResponse responseToException() {
  try {
    throw;
  } catch (const Declined& declined) {
    return declined;
  } catch (...) {
    // It is the user's, and is looked at below.
  }
  const auto [meaning, description] = currentThrown();
  if (meaning == Thrown::Meaning::Error) return Failed{FailureKind::Error, description};
  if (meaning != Thrown::Meaning::FailedAssertion) return Declined();
  return Failed{FailureKind::Error, description, Failed::Sign::Certain};
}

/// A kind of case, under the plan of one check.
class PlannedKind : public CaseKind {
 public:
  virtual const Plan& plan() const = 0;

  /// As `RunnerOptions::isAnswer`.
  virtual bool isAnswer(const std::string& text) const = 0;

  /// Writes a case from a signal handler.
  virtual void printRaw(const Case& asked, void (*put)(std::string_view)) const = 0;

  /// A case, written as the user wrote the one to be shrunk. The note of `stored` is kept.
  virtual std::string writeAsOwn(const Case& shrunk, std::string_view stored) const = 0;
};

/// The kind must outlive the subject.
using SubjectMaker = std::function<std::unique_ptr<Subject>(const PlannedKind& kind)>;

struct Machine {
  SubjectMaker usual;
  /// For cases on which a right machine may loop or crash, as under a strategy that is not its own.
  /// Without it there are no hints.
  SubjectMaker guarded = usual;
};

inline Setup setupOf(const SubjectMaker& maker, const PlannedKind& kind) {
  return {kind, [&] { return maker(kind); }, kind.plan().settings};
}

/// Calls the user's function on the case of a trial, and judges what it gives.
using Caller = std::function<void(const PlannedKind&, Trial&)>;

/// A function, which `call` calls in this process and `respond` in a copy of it, as the plan says.
/// `simplest` is the text of a case that any machine answers.
Machine functionMachine(Caller call, TextFunction respond, const std::string& simplest,
                        const Plan& plan);

/// The same for a function that responds to the text of a case, wherever it runs.
Machine respondingMachine(const TextFunction& respond, const std::string& simplest,
                          const Plan& plan);

/// Runs the file of a case under the plan's dialect, and gives what that printed.
using SourceFunction = std::function<std::string(const std::string& source)>;

/// The function if there is one, and else the plan's command, behind its tool if it has one.
Machine textMachine(const SourceFunction& function, const Plan& plan);

/// A tool and its runtime together. A case counts against them only if `bare`, which is the runtime
/// alone, gets it right as we wrote it.
std::unique_ptr<Subject> toolSubject(std::unique_ptr<Subject> piped, std::unique_ptr<Subject> bare);

// A runtime that is missing, or cannot run what its dialect writes at all, has no fault of
// evaluation. These throw Error for such a one.

void requireInstalled(const Plan& plan);
/// The answer need not be right. `what` names the case, and `advice` is a line for the message.
void requireAnswer(const Trial& trial, const Plan& plan, const std::string& what,
                   const std::string& advice = "");

}  // namespace closurecheck::detail
