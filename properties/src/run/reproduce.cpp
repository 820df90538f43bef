#include "run/reproduce.h"

#include "closurecheck/detail/bisect.h"

namespace closurecheck::detail {
namespace {

Patience patienceFor(const Failed& failed) {
  return failed.moment == Moment::EndOfInput ? Patience::ToTheEnd : Patience::Normal;
}

/// Runs a failed case in a fresh machine, after chosen earlier ones.
class Replayer {
 public:
  Replayer(const Trial& failed, Subject& subject, const Plan& plan, const Deadline& deadline)
      : failed_(failed), subject_(subject), plan_(plan), deadline_(deadline) {}

  bool failsAfter(std::vector<Case> cases) {
    cases.push_back(failed_.asked);
    return runLastOf(cases, subject_, plan_, patienceFor(failed_.failure())).failed();
  }

  /// Drops ever shorter runs of cases while the failure stays.
  std::vector<Case> fewestOf(std::vector<Case> earlier) {
    const std::uint64_t budget = subject_.cost() + 3000 + 4 * earlier.size();
    for (std::size_t run = (earlier.size() + 1) / 2; run > 0; run /= 2) {
      for (std::size_t start = 0;
           start < earlier.size() && subject_.cost() < budget && !deadline_.hasPassed();) {
        std::vector<Case> fewer;
        for (std::size_t i = 0; i < earlier.size(); ++i) {
          if (i < start || i >= start + run) fewer.push_back(earlier[i]);
        }
        if (failsAfter(fewer)) {
          earlier = std::move(fewer);
        } else {
          start += run;
        }
      }
    }
    return earlier;
  }

  /// A machine that fails at random would not keep this up.
  bool dependsOn(const std::vector<Case>& earlier) {
    const int rounds = failed_.failure().kind == FailureKind::Timeout ? 1 : 4;
    for (int round = 0; round < rounds && !deadline_.hasPassed(); ++round) {
      if (failsAfter({}) || !failsAfter(earlier)) return false;
    }
    return true;
  }

 private:
  const Trial& failed_;
  Subject& subject_;
  const Plan& plan_;
  const Deadline& deadline_;
};

}  // namespace

Failure withCulprit(Failure atEnd, Subject& subject, const Plan& plan) {
  std::vector<Case> cases = atEnd.history;
  cases.push_back(atEnd.trial.asked);
  const auto endsWell = [&](std::size_t count) {
    Trial last = runLastOf(std::span(cases).first(count), subject, plan, Patience::ToTheEnd);
    if (!last.failed()) return true;
    atEnd.trial = std::move(last);
    return false;
  };
  atEnd.history.resize(lastThatHolds(0, cases.size(), endsWell));
  return atEnd;
}

std::optional<Reproduction> reproduceAlone(const Failure& failure, Subject& subject,
                                           const Plan& plan) {
  const Failed& failed = failure.trial.failure();
  // It has had its own experiment, and to wait for it again would double a long silence.
  if (failed.kind == FailureKind::Timeout && failed.sign == Failed::Sign::Proved)
    return Reproduction{failure.trial};
  const auto whenAlone = [&](const Case& asked) -> std::optional<Reproduction> {
    subject.restart();
    Trial again = runTrial(asked, subject, plan, Patience::Lingering);
    if (!again.failed() && failed.moment == Moment::EndOfInput) {
      subject.restart();
      again = runTrial(asked, subject, plan, Patience::ToTheEnd);
    }
    if (!again.failed()) return std::nullopt;
    const bool isLate =
        again.failure().moment != Moment::Answer && again.failure().moment != Moment::EndOfInput;
    return Reproduction{
        again, Repeats::Alone, {}, isLate ? Patience::Lingering : patienceFor(again.failure())};
  };
  if (auto alone = whenAlone(failure.trial.asked)) return alone;
  if (failed.moment == Moment::EndOfInput || !failure.trial.reply.earlier.empty())
    return std::nullopt;
  // A second line, or a crash after the answer, may be noticed only at a later case.
  constexpr std::size_t mostCasesBack = 3;
  for (std::size_t back = 1; back <= std::min(mostCasesBack, failure.history.size()); ++back) {
    auto before = whenAlone(failure.history[failure.history.size() - back]);
    if (before && before->patience == Patience::Lingering) return before;
  }
  return std::nullopt;
}

Reproduction reproduceWithHistory(const Failure& failure, Subject& subject, const Plan& plan,
                                  const Deadline& deadline) {
  Replayer replayer(failure.trial, subject, plan, deadline);
  if (replayer.failsAfter(failure.history)) {
    const std::vector<Case> earlier = replayer.fewestOf(failure.history);
    if (replayer.dependsOn(earlier)) return {failure.trial, Repeats::AfterEarlier, earlier};
  }
  return {failure.trial, Repeats::Sometimes};
}

bool failsSteadily(const Reproduction& reproduced, Subject& subject, const Plan& plan,
                   const Deadline& deadline) {
  constexpr int rounds = 10;
  constexpr int roundsInOneMachine = 5;
  const Trial& trial = reproduced.trial;
  if (trial.failedAs(FailureKind::Timeout)) return true;
  for (int round = 0; round < rounds && !deadline.hasPassed(); ++round) {
    if (round % roundsInOneMachine == 0) subject.restart();
    const Trial again = runTrial(trial.asked, subject, plan, reproduced.patience);
    // Whether a second line has come by the time we look is a matter of luck.
    if (again.failed() && again.failure().moment != Moment::Answer) continue;
    if (!again.failedAs(trial.failure().kind) || again.answer() != trial.answer()) return false;
  }
  return true;
}

}  // namespace closurecheck::detail
