#include "closurecheck/detail/engine/trial.h"

#include "closurecheck/detail/engine/case_kind.h"
#include "closurecheck/detail/runners/diagnostics.h"
#include "closurecheck/detail/runners/trouble.h"

namespace closurecheck::detail {

const Extent& Trial::extent() const {
  if (!measured) measured = kind->measure(*this);
  return *measured;
}

void Trial::takeReply(Reply given) {
  reply = std::move(given);
  actual.reset();
  countedSteps.reset();
  earlierInBatch.clear();
  if (const auto* declined = std::get_if<Declined>(&reply.response)) outcome = *declined;
  if (const auto* trouble = std::get_if<Failed>(&reply.response)) outcome = *trouble;
  if (const auto* answered = std::get_if<Answered>(&reply.response))
    kind->judge(*this, answered->text);
}

std::string Trial::complaint() const {
  return failed() ? complaintOf(failure(), reply.standardError) : std::get<Declined>(outcome).words;
}

std::string Trial::symptom() const {
  if (!failed()) return gistOf(complaint()) + "declined";
  const bool hasWords =
      failedAs(FailureKind::Error) || failedAs(FailureKind::Crash) || failedAs(FailureKind::Wrong);
  return (hasWords ? gistOf(complaint()) : "").append(name(failure().kind));
}

}  // namespace closurecheck::detail
