#pragma once

// The subjects for a machine of closures.

#include "closure_kind.h"
#include "closurecheck/check.h"
#include "subjects/subjects.h"

namespace closurecheck::detail {

/// The kind must outlive the subject.
using SubjectMaker = std::function<std::unique_ptr<Subject>(const ClosureKind& kind)>;

struct Machine {
  SubjectMaker usual;
  /// For cases on which a right machine may loop or crash, as under a strategy that is not its own.
  /// Without it there are no hints.
  SubjectMaker guarded = usual;
};

inline Setup setupOf(const SubjectMaker& maker, const ClosureKind& kind) {
  return {kind, [&] { return maker(kind); }, kind.plan().settings};
}

using MachineFunction = std::function<CountedAnswer(const Closure&)>;

/// In this process, or in a copy of it if the plan says so.
Machine machineOf(const MachineFunction& function, const Plan& plan);
/// The plan's command, on the line protocol or under its dialect.
SubjectMaker asCommand(const Plan& plan);
Machine embeddedMachine(const SourceFunction& function, const Plan& plan);

/// A runtime that is missing, or cannot run a dialect's prelude, has no fault of evaluation. So
/// this throws Error unless it answers the identity, rightly or not.
void smokeTest(const SubjectMaker& maker, const ClosureKind& kind);

}  // namespace closurecheck::detail
