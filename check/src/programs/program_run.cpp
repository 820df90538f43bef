#include <map>

#include "closurecheck/detail/text.h"
#include "program_run.h"
#include "runs/run.h"

namespace closurecheck::detail {

namespace {

class ProgramRun : public Run {
 public:
  ProgramRun(const SubjectMaker& machine, const ProgramKind& kind)
      : Run(kind), machine_(machine), kind_(kind) {}

 protected:
  void check() override {
    runEngine(setupOf(machine_, kind_), storedPrograms());
    const std::optional<Witness>& witness = findings_.witness;
    if (!witness && findings_.tally.declined > 0 && findings_.known.empty() &&
        plan_.settings.generates()) {
      if (const auto hint = hintOnPrograms(nullptr, machine_, kind_, Deadline()))
        findings_.warnings.push_back({hint->words + hint->options});
    }
    if (witness && witness->repeats == Repeats::Alone && !witness->trial.isProved() &&
        findings_.further.empty() && findings_.known.empty()) {
      if (const auto hint =
              hintOnPrograms(&witness->trial, machine_, kind_, findings_.clock->upTo()))
        hints_.push_back(*hint);
    }
  }

  void addCoverage(const Findings& found, Coverage& coverage) const override {
    coverage.programs = {found.tally.tests, coverage.sizes, found.tallies, kind_.without()};
    if (found.witness || !plan_.settings.generates()) return;
    std::vector<CasePtr> passed = found.tally.sample;
    passed.insert(passed.end(), found.tally.showcases.begin(), found.tally.showcases.end());
    for (std::string& name : kind_.unshown(passed))
      coverage.neverExercised.push_back(std::move(name));
  }

  void describe(const Witness& witness, Counterexample& found) const override {
    const Trial& trial = witness.trial;
    const ProgramCase& asked = programOf(*trial.asked);
    found.failedProgram = {asked.program, kind_.sourceOf(asked),
                           asked.text(programs::Layout::Indented), runOf(*trial.expected).output};
    // Those are the names that `foldValue` gives it.
    if (plan_.programs.pure && plan_.target == Target::Function)
      found.failedProgram->indented =
          print(asked.program, programs::Layout::Indented, programs::shadowingNames(asked.program));
    if (trial.actual) found.failedProgram->actual = runOf(*trial.actual).output;
    if (found.failedProgram->source != found.replay) found.sent = found.failedProgram->source;
    if (plan_.target != Target::Command) found.answer.clear();
  }

  std::string commentOn(const Trial& failed) const override {
    constexpr std::size_t widestExpected = 60;
    return "; expected " + cut(programs::textOf(runOf(*failed.expected).output), widestExpected);
  }

  const SubjectMaker& machine_;
  const ProgramKind& kind_;
  const ProgramPlan& plan_ = kind_.plan();

 private:
  std::vector<CasePtr> storedPrograms() const {
    std::vector<CasePtr> cases = storedCases();
    if (!plan_.replay) return cases;
    if (const Trial trial = kind_.expect(cases.at(0)); !trial.expected)
      throw InvalidArgument("the program cannot be replayed: " +
                            std::get<Inconclusive>(trial.outcome).why);
    return cases;
  }
};

std::string printedIn(const Trial& failed) {
  if (failed.actual && failed.failedAs(FailureKind::Wrong)) {
    const programs::Output& output = runOf(*failed.actual).output;
    return output.empty() ? "nothing" : programs::textOf(output);
  }
  return failed.failedAs(FailureKind::Wrong) && !failed.reply.line.empty() ? failed.reply.line
                                                                           : failed.complaint();
}

class SourceRun final : public ProgramRun {
 public:
  SourceRun(const SubjectMaker& machine, const SourceKind& kind)
      : ProgramRun(machine, kind), sources_(kind) {}

 private:
  void check() override {
    ProgramRun::check();
    if (findings_.witness) confirmNotes(*findings_.witness);
    for (const Witness& witness : findings_.further) confirmNotes(witness);
  }

  /// Comments on what the file should print and what it does.
  std::string notesOn(const Trial& failed) const {
    constexpr std::size_t widestNote = 200;
    const std::string printed = printedIn(failed);
    return plan_.dialect->notesOn(cut(programs::textOf(runOf(*failed.expected).output), widestNote),
                                  cut(printed.substr(0, printed.find('\n')), widestNote));
  }

  /// Even a comment can hide a fault, so the file has its notes only if it fails with them.
  void confirmNotes(const Witness& witness) {
    const Trial& trial = witness.trial;
    const std::string notes = notesOn(trial);
    if (notes.empty() || witness.repeats != Repeats::Alone || trial.timedOut()) return;
    const auto noted = std::make_shared<SourceCase>(sourceCaseOf(*trial.asked));
    noted->written.text.append("\n").append(trimmed(notes));
    const std::string seal = plan_.dialect->sealOn(kind_.sourceOf(*noted));
    noted->written.text.append("\n").append(trimmed(seal));
    const Trial again = machine_(kind_)->ask(kind_.expect(noted));
    if (again.failed() && again.symptom() == trial.symptom() &&
        again.reply.line == trial.reply.line)
      notedFiles_[trial.asked] = kind_.sourceOf(*noted);
  }

  void describe(const Witness& witness, Counterexample& found) const override {
    ProgramRun::describe(witness, found);
    const Trial& failed = witness.trial;
    found.sent.clear();
    found.failedProgram->idioms = sources_.idiomsOf(*failed.asked);
    found.program = {.file = "counterexample" + plan_.connection->extension,
                     .text = found.failedProgram->source,
                     .shouldPrint = programs::textOf(found.failedProgram->expected),
                     .prints = printedIn(failed)};
    completeProgram(found, failed, plan_);
    if (notedFiles_.contains(failed.asked)) found.program->text = notedFiles_.at(failed.asked);
  }

  const SourceKind& sources_;
  std::map<CasePtr, std::string> notedFiles_;
};

}  // namespace

Report checkPrograms(const SubjectMaker& machine, const ProgramKind& kind) {
  return ProgramRun(machine, kind).run();
}

Report checkSources(const SubjectMaker& machine, const SourceKind& kind) {
  return SourceRun(machine, kind).run();
}

}  // namespace closurecheck::detail
