#pragma once

// The ways to reach a machine, for any kind of case: as a function, in a copy of this process, or
// through a runner.

#include "closurecheck/detail/engine/subject.h"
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

/// Calls the user's function on the case of a trial, and judges what it gives.
using Caller = std::function<void(Trial&)>;
/// Writes a case from a signal handler.
using RawPrinter = void (*)(const Case&, void (*write)(std::string_view));

/// It has its own copy of the caller, and makes a new one to restart. The plan must outlive it.
std::unique_ptr<Subject> functionSubject(Caller caller, RawPrinter print, const Plan& plan);

/// What would have failed the user's test in the copy, such as an assertion of their framework,
/// fails the case. `simplest` is the text of a case that any machine answers.
Runners isolatedRunners(TextFunction machine, const Plan& plan, const std::string& simplest);

/// As `RunnerOptions::isAnswer`.
using AnswerTest = std::function<bool(const std::string&)>;
/// Makes subjects of one machine that takes text. The kind and the plan must outlive them.
using TextSubjects =
    std::function<std::unique_ptr<Subject>(const CaseKind&, const Plan&, const AnswerTest&)>;

TextSubjects subjectsOf(Runners runners);
using SourceFunction = std::function<std::string(const std::string& source)>;
/// A function that runs the file of a case under the plan's dialect, and gives what that printed.
TextSubjects embeddedSubjects(const SourceFunction& function, const Plan& plan, RawPrinter print,
                              bool isIsolated);
/// The plan's command, on the line protocol or under its dialect, and behind its tool if it has
/// one.
TextSubjects commandSubjects(const Plan& plan);

}  // namespace closurecheck::detail
