#include "reproduce.h"

#include "closurecheck/detail/bisect.h"
#include "closurecheck/detail/engine/engine.h"

namespace closurecheck::detail {

Failure withCulprit(Failure atEnd, Subject& subject) {
  const std::span<const CasePtr> history = atEnd.history;
  const auto endsWell = [&](std::size_t count) {
    Trial last = subject.askAfter(history.first(count - 1),
                                  atEnd.trial.kind->expect(history[count - 1]), Moment::EndOfInput);
    if (!last.failed()) return true;
    atEnd.trial = std::move(last);
    return false;
  };
  atEnd.history.resize(lastThatHolds(0, history.size() + 1, endsWell));
  return atEnd;
}

std::optional<Reproduction> reproduceAlone(const Failure& failure, Subject& subject) {
  const Trial& trial = failure.trial;
  const std::vector<CasePtr>& history = failure.history;
  if (trial.isProved()) return Reproduction{trial};
  const bool isAtEnd = trial.failure().moment == Moment::EndOfInput;
  const auto whenAlone = [&](const Trial& asked) -> std::optional<Reproduction> {
    subject.restart();
    Trial again = subject.ask(asked, {.until = Moment::AfterAnswer});
    if (!again.failed() && isAtEnd) again = subject.askAfter({}, asked, Moment::EndOfInput);
    if (!again.failed()) return std::nullopt;
    return Reproduction{.trial = again,
                        .until = again.failure().moment,
                        .needsFreshMachine = asked.asked->patience > 1};
  };
  if (auto alone = whenAlone(trial)) return alone;
  if (isAtEnd || !trial.earlierInBatch.empty() || subject.prefetchSize() > 1) return std::nullopt;
  // A second line, or a crash after the answer, may be noticed only at a later case.
  constexpr std::size_t mostCasesBack = 3;
  for (std::size_t back = 1; back <= std::min(mostCasesBack, history.size()); ++back) {
    auto before = whenAlone(trial.kind->expect(history[history.size() - back]));
    if (before && before->until == Moment::AfterAnswer) return before;
  }
  return std::nullopt;
}

std::optional<Reproduction> blameLater(Failure& failure, Subject& subject) {
  std::vector<CasePtr>& later = failure.later;
  const auto passesBefore = [&](std::span<const CasePtr> others) {
    std::vector<CasePtr> file{failure.trial.asked};
    file.insert(file.end(), others.begin(), others.end());
    subject.restart();
    subject.prefetch(file);
    return !subject.ask(failure.trial).failed();
  };
  if (later.empty() || passesBefore(later)) {
    later.clear();
    return std::nullopt;
  }
  later.resize(1 + lastThatHolds(0, later.size(), [&](std::size_t count) {
                 return passesBefore(std::span(later).first(count));
               }));
  subject.restart();
  if (Trial last = subject.ask(failure.trial.kind->expect(later.back())); last.failed()) {
    failure = {last};
    return Reproduction{std::move(last)};
  }
  if (!passesBefore({&later.back(), 1})) later.erase(later.begin(), later.end() - 1);
  return std::nullopt;
}

std::optional<Reproduction> reproduceInLoop(const Failure& failure, Subject& subject,
                                            const Extent& bounds, const Deadline& deadline) {
  const Trial& failed = failure.trial;
  if (failure.history.empty() || !failure.later.empty() || failed.timedOut() ||
      failed.asked->isStored)
    return std::nullopt;
  for (const CasePtr& loop : failed.kind->loopsAround(failed)) {
    if (deadline.hasPassed()) break;
    Trial trial = failed.kind->expect(loop);
    if (!trial.isWithin(bounds)) continue;
    subject.restart();
    trial = subject.ask(std::move(trial));
    // A long run may only meet a limit.
    if (!trial.failed() || mayBeLimit(trial)) continue;
    if (std::optional<Reproduction> alone = reproduceAlone({trial}, subject)) {
      alone->needsFreshMachine = true;
      return alone;
    }
  }
  return std::nullopt;
}

Reproduction reproduceWithHistory(const Failure& failure, Subject& subject,
                                  const Deadline& deadline) {
  const Trial& trial = failure.trial;
  if (!failure.later.empty())
    return {trial, Repeats::BeforeLater, {}, Moment::Answer, failure.later};
  const auto failsAfter = [&](const std::vector<CasePtr>& earlier) {
    return subject.askAfter(earlier, trial, trial.failure().moment).failed();
  };
  std::vector<CasePtr> earlier = failure.history;
  if (!failsAfter(earlier)) return {trial, Repeats::Sometimes};

  // Ever shorter runs of cases are dropped while the failure stays.
  constexpr std::uint64_t leastBudget = 3000;
  constexpr std::uint64_t wholeReplays = 4;
  const std::uint64_t budget = subject.cost() + leastBudget + wholeReplays * earlier.size();
  for (std::size_t run = (earlier.size() + 1) / 2; run > 0; run /= 2) {
    for (std::size_t start = 0;
         start < earlier.size() && subject.cost() < budget && !deadline.hasPassed();) {
      std::vector<CasePtr> fewer = earlier;
      fewer.erase(fewer.begin() + start, fewer.begin() + std::min(start + run, fewer.size()));
      if (failsAfter(fewer)) {
        earlier = std::move(fewer);
      } else {
        start += run;
      }
    }
  }

  // A machine that fails at random would not always pass alone and fail after these.
  const int rounds = trial.timedOut() ? 1 : 4;
  for (int round = 0; round < rounds && !deadline.hasPassed(); ++round) {
    if (failsAfter({}) || !failsAfter(earlier)) return {trial, Repeats::Sometimes};
  }
  return {trial, Repeats::AfterEarlier, earlier};
}

bool failsSteadily(const Reproduction& reproduced, Subject& subject, const Deadline& deadline) {
  constexpr int usualRounds = 10;
  // Its failure in a group has been confirmed alone already.
  constexpr int roundsOfTool = 1;
  const int rounds = subject.startsSlowly() ? roundsOfTool : usualRounds;
  constexpr int roundsInOneMachine = 5;
  const Trial& trial = reproduced.trial;
  if (trial.timedOut() || trial.isProved()) return true;
  const auto answerOf = [](const Trial& one) { return one.actual ? one.actual->hash : 0; };
  for (int round = 0; round < rounds && !deadline.hasPassed(); ++round) {
    if (reproduced.needsFreshMachine || round % roundsInOneMachine == 0) subject.restart();
    const Trial again = subject.ask(trial, {.until = reproduced.until, .isTentative = true});
    // Whether a second line has come by the time we look is a matter of luck.
    if (again.failed() && again.failure().moment != Moment::Answer) continue;
    if (!again.failedAs(trial.failure().kind) || answerOf(again) != answerOf(trial)) return false;
  }
  return true;
}

}  // namespace closurecheck::detail
