#include "closurecheck/detail/text.h"
#include "explain/explain.h"
#include "regressions.h"
#include "run.h"
#include "runs.h"

namespace closurecheck::detail {
namespace {

class ProgramRun : public Run {
 public:
  ProgramRun(const ProgramMachine& machine, const ProgramKind& kind)
      : Run(kind.plan()), machine_(machine), kind_(kind) {}

 protected:
  std::vector<CasePtr> stored() const {
    std::vector<CasePtr> cases = storedCases(kind_, plan_);
    if (!plan_.settings.isReplay) return cases;
    if (const Trial trial = kind_.expect(cases.at(0)); !trial.expected)
      throw InvalidArgument("the program cannot be replayed: " +
                            std::get<Inconclusive>(trial.outcome).why);
    return cases;
  }

  void search() override {
    check_.run([&] { announce(); });
    const Findings found = check_.findings();
    if (!found.witness) {
      if (found.tally.declined > 0 && plan_.settings.generates())
        hint_ = hintOnPrograms(nullptr, machine_, kind_, Deadline());
    } else if (found.witness->repeats == Repeats::Alone && !found.witness->trial.isProved() &&
               found.further.empty()) {
      hint_ = hintOnPrograms(&found.witness->trial, machine_, kind_, check_.clock().upTo());
    }
  }

  Check& latest() override { return check_; }

  Report reportOn(const Findings& all) const override {
    Report report = reportOf(all, kind_, {});
    if (!hint_) return report;
    const std::string option = plan_.option(hint_->setting.flag, hint_->setting.value);
    if (!report.counterexample) {
      report.warnings.push_back(hint_->lead + option);
      return report;
    }
    report.counterexample->hints = {
        {hint_->lead, option, optionText(hint_->setting, OptionStyle::CommandLine)}};
    return report;
  }

  void store(const Trial& failed, const std::string& file) const override {
    constexpr std::size_t widestExpected = 60;
    addRegression(file, *failed.asked,
                  std::string(name(failed.failure().kind)) + "; expected " +
                      cut(programs::textOf(runOf(*failed.expected).output), widestExpected),
                  kind_);
  }

  const ProgramMachine& machine_;
  const ProgramKind& kind_;
  Check check_{{kind_, [this] { return machine_(kind_); }, plan_.settings}, account_, stored()};
  std::optional<ProgramHint> hint_;
};

/// Adds the file that shows a failure by itself.
class SourceRun final : public ProgramRun {
 public:
  SourceRun(const ProgramMachine& machine, const SourceKind& kind)
      : ProgramRun(machine, kind), sources_(kind) {}

 private:
  void search() override {
    ProgramRun::search();
    const Findings found = check_.findings();
    if (found.witness) confirmNotes(*found.witness);
    for (const Witness& witness : found.further) confirmNotes(witness);
  }

  /// Even a comment can hide a fault, so the file has its notes only if it fails with them.
  void confirmNotes(const Witness& witness) {
    const Trial& trial = witness.trial;
    const std::string notes = notesOn(trial, plan_);
    if (notes.empty() || witness.repeats != Repeats::Alone || trial.timedOut()) return;
    const auto noted = std::make_shared<SourceCase>(sourceCaseOf(*trial.asked));
    noted->written.text.append("\n").append(trimmed(notes));
    const std::string seal = plan_.format.dialect->sealOn(kind_.sourceOf(*noted));
    noted->written.text.append("\n").append(trimmed(seal));
    const Trial again = machine_(kind_)->ask(kind_.expect(noted));
    if (again.failed() && again.symptom() == trial.symptom() &&
        again.reply.line == trial.reply.line)
      files_[trial.asked] = kind_.sourceOf(*noted);
  }

  Report reportOn(const Findings& all) const override {
    Report report = ProgramRun::reportOn(all);
    if (!all.witness) return report;
    Counterexample& found = *report.counterexample;
    describeSource(all.witness->trial, sources_, found);
    if (const auto file = files_.find(all.witness->trial.asked); file != files_.end())
      found.program->text = file->second;
    return report;
  }

  const SourceKind& sources_;
  std::map<CasePtr, std::string> files_;
};

}  // namespace

Report checkPrograms(const ProgramMachine& machine, const ProgramKind& kind) {
  return ProgramRun(machine, kind).run();
}

Report checkSources(const ProgramMachine& machine, const SourceKind& kind) {
  return SourceRun(machine, kind).run();
}

}  // namespace closurecheck::detail
