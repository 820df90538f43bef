#pragma once

#include "closurecheck/detail/plan.h"
#include "closurecheck/report.h"
#include "engine/src/check.h"

namespace closurecheck::detail {

/// A check of one kind of case, up to its report. A failure is announced at once, is reported
/// whatever ends the work on it, and is added to the regression file.
class Run {
 public:
  explicit Run(const Plan& plan) : plan_(plan) {}
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  virtual ~Run() = default;

  /// Throws Cancelled, with the report so far.
  Report run();

 protected:
  /// Runs the engine's checks, and looks for advice. It calls `announce` on a failure.
  virtual void search() = 0;
  virtual Check& latest() = 0;
  virtual Findings findings() { return latest().findings(); }
  virtual Report reportOn(const Findings& all) const = 0;
  /// Throws Error.
  virtual void store(const Trial& failed, const std::string& file) const = 0;

  void announce();

  const Plan& plan_;
  Deadline start_;
  Account account_{plan_.settings};

 private:
  Report finish();

  std::string mishap_;
  bool isOvertime_ = false;
};

/// The replayed case, or else those of the regression file. Throws ParseError.
std::vector<CasePtr> storedCases(const CaseKind& kind, const Plan& plan);

}  // namespace closurecheck::detail
