#include "closurecheck/shrink_while.h"

#include <sstream>

#include "closurecheck/detail/runners/conversation.h"
#include "closurecheck/detail/runners/evaluator.h"
#include "closures/closure_kind.h"
#include "engine/src/check.h"
#include "explain/fields.h"
#include "programs/program_kind.h"

namespace closurecheck {
namespace detail {
namespace {

using TextTest = std::function<bool(const std::string&)>;

std::string ownTextOf(const Case& asked, const ClosureKind& kind) {
  return kind.plan().own->write(caseOf(asked).closure, caseOf(asked).writing.own.get());
}
std::string ownTextOf(const Case& asked, const ProgramKind& kind) {
  return kind.plan().own->write(programOf(asked).program, programOf(asked).names);
}

std::shared_ptr<const Result> noResultOf(const Case& asked, const ClosureKind& /*kind*/) {
  // The engine looks first at cases that take a step.
  return std::make_shared<Result>(Result{0, caseOf(asked).closure.term().isNormal() ? 0U : 1U});
}
std::shared_ptr<const Result> noResultOf(const Case& /*asked*/, const ProgramKind& /*kind*/) {
  return std::make_shared<ProgramResult>(programs::detail::Execution());
}

/// A kind of case that is written as the user's text was, and of which nothing is expected.
template <class Kind>
class WithoutOracle final : public Kind {
 public:
  using Kind::Kind;

  Trial expect(CasePtr asked) const override { return {this, asked, noResultOf(*asked, *this)}; }
  std::string write(const Case& asked) const override { return ownTextOf(asked, *this); }
  Extent measure(const Trial& /*trial*/) const override { return Extent(); }
  FeatureSet featuresOf(const Trial& /*trial*/, const FeatureSet& /*wanted*/) const override {
    return {};
  }
  ProbeSpec probes() const override { return {}; }
};

class TestSubject final : public Subject {
 public:
  TestSubject(const TextTest& test, std::uint64_t price) : test_(test), price_(price) {}

  void answer(Trial& trial, const Wait& /*wait*/) override {
    cost_ += price_;
    const bool fails = test_(trial.kind->write(*trial.asked));
    trial.outcome = fails ? Outcome(Failed{FailureKind::Error}) : Agreed();
  }
  void restart() override {}
  std::uint64_t cost() const override { return cost_; }

 private:
  const TextTest& test_;
  std::uint64_t price_;
  std::uint64_t cost_ = 0;
};

/// Its cases are named if the user's is.
Plan planOfText(const std::string& text, const CheckOptions& given) {
  CheckOptions options{.scope = given.scope,
                       .time = given.time,
                       .seed = given.seed.value_or(0),
                       .certify = given.certify,

                       .shrinkTime = given.stopAfter ? given.stopAfter : given.shrinkTime,
                       .programs = given.programs,
                       .shrink = text,
                       .reading = given.reading,
                       .progress = given.progress,
                       .cancel = given.cancel,
                       .optionStyle = given.optionStyle};
  const OwnInput own(text, options.reading, options.syntax);
  options.cases = own.isProgram() ? Cases::Programs : Cases::Closures;
  if (own.isTerm()) options.input = Input::Term;
  if (own.syntax().notation == Notation::Named) options.syntax = {Notation::Named};
  if (own.isClosed() && options.scope.bound() == Scope().bound())
    options.scope = Scope::closed().typed(options.scope.isTyped());
  return {std::move(options), Target::Command};
}

/// Whether a test holds of cases that have nothing to do with the user's.
template <class Kind>
bool holdsOfUnrelatedCases(const TextTest& test, const Kind& kind) {
  constexpr std::uint64_t unrelatedCases = 4;
  for (std::uint64_t slot = 0; slot < unrelatedCases; ++slot) {
    if (!test(kind.write(*kind.draw(slot, 0)))) return false;
  }
  return true;
}

template <class Kind>
Shrunk shrinkAs(const Plan& plan, const TextTest& stillFails, std::uint64_t price) {
  const WithoutOracle<Kind> kind(plan);
  const CasePtr stored = kind.load(plan.own->line(), plan.given().reading.file, 1).at(0);
  Shrunk result{.size = stored->size, .originalSize = stored->size};
  bool hasRejected = false;
  const TextTest counted = [&](const std::string& text) {
    plan.settings.hooks.stopIfCancelled();
    ++result.tests;
    const bool fails = stillFails(text);
    hasRejected = hasRejected || !fails;
    return fails;
  };
  Account account(plan.settings);
  Check check({kind, [&] { return std::make_unique<TestSubject>(counted, price); }, plan.settings},
              account, {stored});
  try {
    if (!counted(*plan.given().shrink)) return result;
    result.text = *plan.given().shrink;
    check.run();
    result.acceptsAll = !hasRejected && holdsOfUnrelatedCases(counted, kind);
  } catch (const Cancelled&) {
    check.interrupt();
    result.isInterrupted = true;
  }
  const std::optional<Witness> witness = check.findings().witness;
  if (witness) {
    result.text = kind.write(*witness->trial.asked);
    result.size = witness->trial.asked->size;
    result.minimal = witness->isMinimal;
    result.isCutShort = witness->isCutShort;
    if (witness->repeats != Repeats::Alone)
      result.warnings.emplace_back("the test does not always say the same of one text");
  } else if (!result.isInterrupted) {
    result.warnings.emplace_back(
        "it does not fail once it is printed anew, so a comment, a let or its layout is the cause");
  }
  if (result.isCutShort && !result.isInterrupted)
    result.warnings.push_back("shrinking was cut short by the clock; raise " +
                              plan.option("--shrink-time") + ", or set it to 0 for no bound");
  return result;
}

Shrunk shrinkBy(const Plan& plan, const TextTest& stillFails, std::uint64_t price) {
  return (plan.given().cases == Cases::Programs ? shrinkAs<ProgramKind>
                                                : shrinkAs<ClosureKind>)(plan, stillFails, price);
}

/// A test may go by the file's name, so a candidate has that of the original. It may also hand the
/// name to a shell of its own, so the signs that a shell reads are left out.
std::string candidateName(const std::string& file) {
  std::string name = file.substr(file.rfind('/') + 1);
  if (name.empty() || name.starts_with('<')) return "case.txt";
  constexpr std::string_view signs = " \t\n'\"`\\$&|;<>()[]{}*?!#~";
  std::replace_if(
      name.begin(), name.end(), [&](char sign) { return signs.find(sign) != signs.npos; }, '_');
  return name;
}

}  // namespace
}  // namespace detail

Shrunk shrinkWhile(const std::string& text,
                   const std::function<bool(const std::string& candidate)>& stillFails,
                   const CheckOptions& options) {
  if (!stillFails) throw InvalidArgument("the function is empty");
  return detail::shrinkBy(detail::planOfText(text, options), stillFails, 1);
}

Shrunk shrinkWhileCommand(const std::string& text, const std::vector<std::string>& command,
                          const CheckOptions& options) {
  using namespace detail;
  constexpr double marginOnFirst = 10;
  if (command.empty()) throw InvalidArgument("the command is empty");
  const Plan plan = planOfText(text, options);
  const TemporaryFolder folder;
  std::optional<Seconds> allowance;
  std::uint64_t timeOuts = 0;
  const auto stillFails = [&](const std::string& candidate) {
    const std::string path = folder.write(candidateName(options.reading.file),
                                          candidate + (candidate.ends_with('\n') ? "" : "\n"));
    const Deadline start;
    Conversation run(commandLauncher(withOperand(command, path)),
                     [&] { plan.settings.hooks.heartbeat(); });
    run.closeInput();
    constexpr std::chrono::hours forFirst(24);
    const auto heard = run.listenUntil(allowance.value_or(forFirst), [&] {
      run.output().clear();
      return false;
    });
    // So says a shell of a program that it cannot find or run.
    constexpr std::array notStarted{126, 127};
    if (!allowance && std::count(notStarted.begin(), notStarted.end(), run.status().code) > 0)
      throw Error("cannot run the test: " + std::string(trimmed(run.standardError())));
    if (!allowance) allowance = Seconds(options.timeout + marginOnFirst * start.elapsed());
    if (heard != Conversation::WaitResult::End) ++timeOuts;
    return heard == Conversation::WaitResult::End && run.status().isSuccess();
  };
  Shrunk result = shrinkBy(plan, stillFails, startCost);
  // A tool may fail on every case. A test that an empty file satisfies too has not looked at one.
  if (result.acceptsAll && stillFails("")) result.text.clear();
  if (timeOuts > 0)
    result.warnings.push_back(fields::countOf(timeOuts, "candidate") +
                              " took too long, and counted as passing; see " +
                              plan.option("--timeout"));
  return result;
}

std::string Shrunk::message() const {
  using namespace detail::fields;
  std::ostringstream out;
  if (*this) {
    out << "shrunk from size " << originalSize << " to " << size << " in " << countOf(tests, "test")
        << (minimal ? "; no smaller case fails" : "") << "\n";
  } else if (acceptsAll) {
    out << "there is no result, since the test accepts even an empty file\n";
  } else if (!isInterrupted) {
    out << "the case does not fail to begin with\n";
  }
  if (acceptsAll) {
    field(out, "warning",
          "the test accepts every candidate, and unrelated cases too; see that it reads the "
          "candidate, and looks for your failure and no other");
  }
  if (isInterrupted)
    field(out, "warning", "shrinking was interrupted, so this is only the smallest case so far");
  for (const std::string& warning : warnings) field(out, "warning", warning);
  return out.str();
}

}  // namespace closurecheck
