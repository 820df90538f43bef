#include <algorithm>
#include <sstream>

#include "closurecheck/detail/option_table.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/report.h"
#include "report/fields.h"

namespace closurecheck {
namespace {

using namespace detail::fields;

void writeCoverage(std::ostream& out, const Report& report) {
  const Coverage& coverage = report.coverage;
  const std::uint64_t closures = report.tests - (coverage.programs ? coverage.programs->tests : 0);
  field(out, "generators", listed(coverage.cases));
  if (closures > 0 || !coverage.programs) writeClosureCoverage(out, coverage, closures);
  if (coverage.programs) writeProgramCoverage(out, *coverage.programs);
  if (report.verdict == Verdict::Passed)
    field(out, "not covered", wrapped(coverage.neverExercised));
  field(out, "inconclusive",
        countOf(report.inconclusive, "case") + ", " + std::to_string(report.declined) +
            " of them declined by the machine");
  if (report.uncomparable > 0)
    field(out, "uncomparable", countOf(report.uncomparable, "answer") + " reached no normal form");
}

void writeRepeats(std::ostream& out, const Counterexample& found) {
  // The standalone program has them in full.
  const auto writeOthers = [&](const char* label, const std::vector<std::string>& others) {
    constexpr std::size_t mostOthers = 10;
    for (std::size_t i = 0; !found.program && i < others.size() && i < mostOthers; ++i)
      field(out, label, detail::cut(others[i], widestValue));
  };
  if (found.repeats == Repeats::Sometimes) {
    field(out, "unstable", "the machine answers this case in two ways, so a replay may pass");
  }
  if (found.repeats == Repeats::BeforeLater) {
    field(out, "not alone",
          "the machine answers this case rightly by itself, but not in one file with " +
              countOf(found.later.size(), "later case"));
    writeOthers("  later", found.later);
  }
  if (found.repeats != Repeats::AfterEarlier) return;
  field(out, "not alone",
        "the machine answers this case in two ways: rightly in a fresh start, but not after " +
            countOf(found.earlier.size(), "earlier case"));
  writeOthers("  earlier", found.earlier);
}

const char* unitOf(Dimension dimension) {
  switch (dimension) {
    case Dimension::Text: return " bytes";
    case Dimension::Batch: return " cases in one file";
    case Dimension::Height: return " levels of a tower";
    default: return "";
  }
}

void writeThreshold(std::ostream& out, const MachineLimit& threshold) {
  field(out, "threshold",
        "plain cases pass with " + std::string(name(threshold.dimension)) + " up to " +
            std::to_string(threshold.largest) + unitOf(threshold.dimension) +
            ", and fail past that" +
            (threshold.option.empty()
                 ? ""
                 : "\nif the machine is meant to stop there, say so with " + threshold.option));
}

void writeCounterexample(std::ostream& out, const Counterexample& found) {
  if (found.failedProgram) {
    writeFailedProgram(out, found);
  } else if (found.failedNumber) {
    writeFailedNumber(out, found);
  } else {
    writeFailedClosure(out, found);
  }
  field(out, "problem", shortened(found.problem));
  field(out, "stderr", shortened(found.standardError));
  writeRepeats(out, found);
  if (!found.otherForms.empty())
    field(out, "other forms",
          countOf(found.otherForms.size(), "further case") +
              " that may have this fault, such as\n" +
              detail::cut(found.otherForms.back(), widestValue));
  if (found.threshold) writeThreshold(out, *found.threshold);
  if (found.wrongStep) writeWrongStep(out, *found.wrongStep);
  // Options that are complete take in any single ones before them.
  const bool hasComplete =
      std::any_of(found.hints.begin(), found.hints.end(), std::mem_fn(&Hint::isComplete));
  for (const Hint& hint : found.hints) {
    if (hint.isComplete || hint.options.empty() || !hasComplete)
      field(out, "hint", hint.words + hint.options);
  }
  if (found.needsOtherCases()) return;
  field(out, "replay",
        found.howToReplay.empty() ? ".replay = R\"case(" + found.replay + ")case\""
                                  : found.howToReplay);
}

/// Flush left, so that it can be copied even in a language that minds indentation.
void writeFile(std::ostream& out, const std::string& name, const std::string& text) {
  constexpr std::size_t longestShown = 20'000;
  out << "----- " << name << '\n';
  if (text.size() > longestShown) {
    out << "(too long to show; the JSON report holds it)\n";
  } else {
    out << printable(text) << (text.ends_with('\n') ? "" : "\n");
  }
}

void writeProgram(std::ostream& out, const Counterexample& found) {
  const StandaloneProgram& program = *found.program;
  const std::string runs = rewrittenName(program.file);
  const std::string first =
      program.tool.empty() ? "" : detail::joined(program.tool, " ") + " > " + runs + " && ";
  field(out, "program",
        (program.command.size() > 1 ? "save what follows, and run " : "the function was given ") +
            first + detail::joined(program.command, " "));
  if (!found.earlier.empty())
    field(out, "", "it starts with the earlier cases; this report is about its last one");
  if (!found.later.empty())
    field(out, "", "it ends with the later cases; this report is about its first one");
  if (!program.tool.empty())
    field(out, "  untouched", "it prints " + detail::cut(program.shouldPrint, widestValue));
  if (!found.failedProgram)
    field(out, "  should say", detail::cut(program.shouldPrint, widestValue));
  if (!found.failedProgram || program.rewritten)
    field(out, program.rewritten ? "  rewritten" : "  says",
          (program.rewritten ? "it prints " : "") + detail::cut(program.prints, widestValue));
  writeFile(out, program.file, program.text);
  if (program.rewritten) writeFile(out, runs, *program.rewritten);
  out << "-----\n";
}

/// The options of the limits on one line, which in C++ must follow the order of their fields.
std::string adviceOf(std::vector<MachineLimit> limits) {
  std::erase_if(limits, [](const MachineLimit& limit) { return limit.option.empty(); });
  const bool isCode = !limits.empty() && limits.front().option.starts_with('.');
  const auto offsetOf = [&](const MachineLimit& limit) {
    return isCode ? detail::checkOption(detail::settingOf({limit.dimension}).flag).offset : 0;
  };
  std::stable_sort(limits.begin(), limits.end(), [&](const MachineLimit& a, const MachineLimit& b) {
    return offsetOf(a) < offsetOf(b);
  });
  std::string line;
  for (const MachineLimit& limit : limits)
    line.append(line.empty() ? "" : isCode ? ", " : " ").append(limit.option);
  return line;
}

void writeLimits(std::ostream& out, const std::vector<MachineLimit>& all,
                 const std::string& cases) {
  std::vector<MachineLimit> limits = all;
  std::erase_if(limits, [&](const MachineLimit& limit) { return limit.cases != cases; });
  bool areKept = true;
  for (const MachineLimit& limit : limits) {
    areKept = areKept && !limit.isDeclined;
    field(out, "limit",
          std::string(name(limit.dimension)) + (cases.empty() ? "" : " of " + cases) + " up to " +
              std::to_string(limit.largest) + unitOf(limit.dimension) + "; past that: " +
              detail::cut(limit.problem.substr(0, limit.problem.find('\n')), widestValue));
  }
  if (const std::string advice = adviceOf(limits); !advice.empty())
    field(out, "",
          (areKept ? "cases stayed within this; " : "") +
              ("to hold the machine to it, " +
               (cases.empty() ? "use " : "check " + cases + " alone with ") + advice));
}

std::string_view headline(FailureKind kind) {
  constexpr std::array lines{"a wrong answer",       "a crash",        "a timeout", "an error",
                             "an unreadable answer", "too high a cost"};
  return lines.at(static_cast<std::size_t>(kind));
}

void writeKnown(std::ostream& out, const std::vector<KnownFault>& faults) {
  for (const KnownFault& known : faults) {
    const std::string place = "line " + std::to_string(known.line);
    if (!known.stillFails) {
      field(out, "mended", place + " no longer fails, so take it out of the known faults");
      continue;
    }
    field(out, "known",
          place + " still fails, as " + known.identifier + "; " +
              (known.needs.empty() ? "any case may have that fault"
                                   : "steered round, and so not tested, are cases with all of:\n" +
                                         wrapped(known.needs)));
  }
}

void writeTrouble(std::ostream& out, const std::vector<Trouble>& entries) {
  constexpr std::size_t widestProblem = 160;
  constexpr std::array fates{" like the counterexample", " past a limit", " declined",
                             " undecided"};
  std::string lines;
  for (const auto& [fate, kind, problem, count] : entries) {
    // Other lines of the report tell of these.
    if (fate == Fate::Counterexample ? count == 1 : fate == Fate::Declined && problem.empty())
      continue;
    lines += countOf(count, "case") + fates.at(static_cast<std::size_t>(fate));
    if (fate != Fate::Declined)
      lines.append(", with ").append(kind ? headline(*kind) : "a refusal");
    lines += (problem.empty() ? "" : ": ") + detail::cut(problem, widestProblem) + "\n";
  }
  field(out, "trouble", lines);
}

}  // namespace

std::string Report::message() const {
  std::ostringstream out;
  out << name(verdict) << (verdict == Verdict::Passed ? " " : " after ")
      << countOf(tests, "conclusive case");
  if (verdict == Verdict::Passed && !limits.empty())
    out << ", within " << countOf(limits.size(), "limit");
  const auto stillFailing =
      std::count_if(known.begin(), known.end(), std::mem_fn(&KnownFault::stillFails));
  if (verdict == Verdict::Passed && stillFailing > 0)
    out << ", apart from " << countOf(stillFailing, "known fault");
  const bool hasSeveral = counterexamples.size() > 1;
  const Counterexample* const only = counterexample && !hasSeveral ? &*counterexample : nullptr;
  if (only != nullptr) out << ", with " << headline(only->kind);
  if (hasSeveral) out << ", with " << counterexamples.size() << " distinct faults";
  out << " (seed " << seed << ")\n";
  field(out, "reason", reason);
  if (only != nullptr) writeCounterexample(out, *only);
  for (const char* cases : {"", "closures", "programs"}) writeLimits(out, limits, cases);
  writeKnown(out, known);
  writeTrouble(out, trouble);
  if (verdict != Verdict::Failed) writeCoverage(out, *this);
  for (const std::string& warning : warnings) field(out, "warning", warning);
  if (only != nullptr && only->program) writeProgram(out, *only);
  for (std::size_t i = 0; hasSeveral && i < counterexamples.size(); ++i) {
    out << "\nfault " << i + 1 << " of " << counterexamples.size() << ", "
        << messageOn(counterexamples[i]);
  }
  return out.str();
}

std::string Report::messageOn(const Counterexample& found) {
  std::ostringstream out;
  out << "with " << headline(found.kind) << "\n";
  field(out, "identifier", found.identifier);
  field(out, "needs", wrapped(found.needs));
  writeCounterexample(out, found);
  if (found.program) writeProgram(out, found);
  return out.str();
}

std::string Report::announcement() const {
  if (!counterexample) return "";
  std::ostringstream out;
  out << "closurecheck: found " << headline(counterexample->kind) << " at case " << tests
      << " (seed " << seed << "); looking for a smaller one\n";
  field(out, "so far", detail::cut(counterexample->replay, widestValue));
  return out.str();
}

std::ostream& operator<<(std::ostream& out, const Report& report) {
  return out << report.message();
}

}  // namespace closurecheck
