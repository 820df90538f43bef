#include "closurecheck/detail/engine/trial.h"

#include "closurecheck/detail/engine/case_kind.h"
#include "closurecheck/detail/runners/diagnostics.h"
#include "closurecheck/detail/runners/trouble.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/verdict.h"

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

namespace closurecheck {

using detail::nameAt;

std::string_view name(Verdict verdict) {
  return nameAt(verdict, "passed", "failed", "inconclusive");
}
std::string_view name(Dimension dimension) {
  return nameAt(dimension, "text", "constants", "index", "steps", "entries", "nodes", "depth",
                "binders", "arguments", "batch", "height");
}
std::string_view name(Fate fate) {
  return nameAt(fate, "counterexample", "limit", "declined", "no-verdict");
}
std::string_view name(Repeats repeats) {
  return nameAt(repeats, "alone", "after-earlier", "sometimes", "before-later");
}

}  // namespace closurecheck
