#include "run/reproduce.h"

namespace closurecheck::detail {
namespace {

/// Runs a failed case in a fresh machine, after chosen earlier ones.
class Replayer {
 public:
  Replayer(const Trial& failed, Subject& subject, const Plan& plan)
      : failed_(failed), subject_(subject), plan_(plan) {}

  bool failsAfter(const std::vector<Case>& earlier) {
    subject_.restart();
    for (const Case& before : earlier) {
      plan_.hooks.stopIfCancelled();
      subject_.ask(before, Patience::Normal);
    }
    return runTrial(failed_.asked, subject_, plan_, Patience::Normal).failed();
  }

  /// Drops ever shorter runs of cases while the failure stays.
  std::vector<Case> fewestOf(std::vector<Case> earlier) {
    const std::uint64_t budget = subject_.cost() + 3000 + 4 * earlier.size();
    for (std::size_t run = (earlier.size() + 1) / 2; run > 0; run /= 2) {
      for (std::size_t start = 0; start < earlier.size() && subject_.cost() < budget;) {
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
    for (int round = 0; round < rounds; ++round) {
      if (failsAfter({}) || !failsAfter(earlier)) return false;
    }
    return true;
  }

 private:
  const Trial& failed_;
  Subject& subject_;
  const Plan& plan_;
};

}  // namespace

Reproduction reproduce(const Failure& failure, Subject& subject, const Plan& plan) {
  const auto afresh = [&](const Case& asked, Patience patience) {
    subject.restart();
    return runTrial(asked, subject, plan, patience);
  };
  // A second line, or a crash after the answer, may be noticed only at the next case.
  const auto whenAlone = [&](const Case& asked) -> std::optional<Reproduction> {
    const Trial again = afresh(asked, Patience::Lingering);
    if (!again.failed()) return std::nullopt;
    return Reproduction{again,
                        Repeats::Alone,
                        {},
                        again.failure().isAfterAnswer ? Patience::Lingering : Patience::Normal};
  };
  if (auto alone = whenAlone(failure.trial.asked)) return *alone;
  for (std::size_t back = 1; back <= std::min<std::size_t>(3, failure.history.size()); ++back) {
    const auto before = whenAlone(failure.history[failure.history.size() - back]);
    if (before && before->patience == Patience::Lingering) return *before;
  }
  Replayer replayer(failure.trial, subject, plan);
  if (replayer.failsAfter(failure.history)) {
    const std::vector<Case> earlier = replayer.fewestOf(failure.history);
    if (replayer.dependsOn(earlier)) return {failure.trial, Repeats::AfterEarlier, earlier};
  }
  return {failure.trial, Repeats::Sometimes};
}

bool failsSteadily(const Trial& trial, Subject& subject, const Plan& plan, Patience patience) {
  if (trial.failure().kind == FailureKind::Timeout) return true;
  for (int round = 0; round < 10; ++round) {
    if (round % 5 == 0) subject.restart();
    const Trial again = runTrial(trial.asked, subject, plan, patience);
    if (!again.failedAs(trial.failure().kind) || again.answer() != trial.answer()) return false;
  }
  return true;
}

}  // namespace closurecheck::detail
