#pragma once

#include "closurecheck/detail/engine/account.h"
#include "closurecheck/detail/engine/case_kind.h"
#include "closurecheck/detail/engine/settings.h"

namespace closurecheck::detail {

/// A machine under test, as the engine asks it: about cases, and not about text.
class Subject : public Instance<CasePtr> {
 public:
  /// Sets all of a trial that comes from the machine, even if the oracle gave no result.
  virtual void answer(Trial& trial, const Wait& wait) = 0;
  /// The same in a fresh machine, which is first given `earlier`.
  virtual void answerAfter(std::span<const CasePtr> earlier, Trial& trial);

  /// Whether it may set cases aside, so that the traits of all must be counted.
  virtual bool setsCasesAside() const { return false; }
  /// Whether each batch starts a slow tool.
  virtual bool startsSlowly() const { return false; }

  /// Has later files written like the one in which a case failed.
  void guardAsFor(const Trial& failed) {
    setGuarding(failed.reply.wasUnguarded ? Guarding::Never : Guarding::Always);
  }

  /// Makes the failures of which this holds inconclusive, from now on.
  using FailureTest = std::function<bool(const Trial&)>;
  void setAside(FailureTest isKnown) { isKnown_ = std::move(isKnown); }
  const FailureTest& whatIsSetAside() const { return isKnown_; }
  void setAsideIfKnown(Trial& trial) const;

  /// These ask only where the oracle gave a result, and watch until the end of the input if told.
  void askInPlace(Trial& trial, const Wait& wait);
  Trial ask(Trial trial, const Wait& wait = {}) {
    askInPlace(trial, wait);
    return trial;
  }
  Trial askAfter(std::span<const CasePtr> earlier, Trial trial, Moment until);

 private:
  FailureTest isKnown_;
};

using Subjects = std::function<std::unique_ptr<Subject>()>;

/// A machine that is sent the text of each case.
std::unique_ptr<Subject> textSubject(const CaseKind& kind, std::unique_ptr<Runner> runner);

/// The same machine, which is asked about one case at a time even if it takes batches.
std::unique_ptr<Subject> unbatched(std::unique_ptr<Subject> subject);

/// All that the engine is given for one check.
struct Setup {
  const CaseKind& kind;
  Subjects subjects;
  const Settings& settings;
  /// Where all trouble of the check is entered. A subject that judges trouble itself may add to it.
  std::shared_ptr<Account> account = std::make_shared<Account>(settings);
};

}  // namespace closurecheck::detail
