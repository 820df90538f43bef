#include "batch_starter.h"

#include <utility>

#include "closurecheck/detail/runners/diagnostics.h"
#include "session.h"
#include "suspect.h"

namespace closurecheck::detail {

Observation BatchStarter::run(const std::vector<std::string>& cases, Seconds expected,
                              const Wait& wait, bool wantsGuards) {
  constexpr double marginOnCase = 4;
  const auto allowanceFor = [&](double share) {
    return evaluator_.pace.allowance(options_, wait, true) + marginOnCase * share * expected;
  };
  const Deadline start;
  Observation observed =
      connection_.through.empty() ? Observation() : rewrite(cases, wantsGuards, allowanceFor(1));
  std::optional<std::string> rewritten = std::move(observed.rewritten);
  // A tool mostly takes far longer than the runtime, whose hang need not be waited for as long.
  const Seconds allowance = allowanceFor(evaluator_.shareOfRuntime);
  takenByTool_ = Seconds(connection_.through.empty() ? 0 : start.elapsed());
  if (!observed.isOfTool) observed = evaluate(cases, rewritten, allowance, wait);
  if (cases.size() == 1) {
    observed.rewritten = std::move(rewritten);
  } else if (observed.answers.empty() && observed.waitResult == WaitResult::End) {
    observed.suspect =
        rewritten ? suspectInRewritten(cases, *rewritten, observed.standardError, allowance)
                  : suspectIn(connection_.fileOf(cases, wantsGuards), connection_.place.marker,
                              observed.standardError);
    if (observed.suspect >= cases.size()) observed.suspect.reset();
  }
  taken_ = Seconds(start.elapsed());
  for (const std::string& text : cases) cost_ += text.size() / bytesForUnitCost;
  cost_ += startCost + (observed.waitResult == WaitResult::Nothing ? waitCost : 0);
  return observed;
}

/// For a file that the runtime refused whole. To start the runtime once more saves many starts of a
/// tool.
std::optional<std::size_t> BatchStarter::suspectInRewritten(const std::vector<std::string>& cases,
                                                            const std::string& rewritten,
                                                            const std::string& complaint,
                                                            Seconds allowance) {
  const std::string& marker = connection_.place.marker;
  const std::optional<std::string> apart = withCasesOnOwnLines(rewritten, marker);
  if (!apart) return suspectIn(rewritten, marker, complaint);
  return suspectIn(*apart, marker, evaluate(cases, apart, allowance, {}).standardError);
}

/// Gives either what the tool made, or its trouble.
Observation BatchStarter::rewrite(const std::vector<std::string>& cases, bool wantsGuards,
                                  Seconds allowance) {
  const std::string file = connection_.fileOf(cases, wantsGuards);
  Conversation tool(evaluator_.toolFor(file, number_), options_.heartbeat);
  tool.closeInput();
  const WaitResult waitResult = tool.listen(allowance, true);
  cost_ += startCost;
  Observation observed{
      .waitResult = waitResult,
      .due = cases.size(),
      .status = tool.status(),
      .standardError = withoutColours(evaluator_.withoutFolder(tool.standardError())),
      .hasAnswered = evaluator_.pace.hasAnswered(),
      .isOfTool = true,
      .leftFileAsItWas = !tool.standardError().empty() && tool.output() == file};
  if (troubleIn(observed, options_)) return observed;
  return {.rewritten = std::move(tool.output())};
}

Observation BatchStarter::evaluate(const std::vector<std::string>& cases,
                                   const std::optional<std::string>& rewritten, Seconds allowance,
                                   const Wait& wait) {
  const bool takesLines = connection_.delivery == Delivery::Line;
  Session session(evaluator_, number_, options_, takesLines ? std::vector<std::string>() : cases,
                  rewritten);
  if (takesLines) session.send(cases);
  session.closeInput();
  WaitResult waitResult = session.awaitEnd(allowance);
  // A batch that still gives answers is only slow.
  for (std::size_t seen = 0; waitResult == WaitResult::Nothing && session.answersPending() > seen &&
                             session.answersPending() < cases.size();) {
    seen = session.answersPending();
    waitResult = session.awaitEnd(evaluator_.pace.allowance(options_, wait, false));
  }
  Observation observed = session.takeObservation(waitResult, cases.size());
  if (takesLines && waitResult == WaitResult::End && observed.answers.size() == cases.size() &&
      session.isHabit(observed))
    session.forgetHabit(observed);
  return observed;
}

}  // namespace closurecheck::detail
