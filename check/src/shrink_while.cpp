#include "closurecheck/shrink_while.h"

#include <sstream>

#include "closurecheck/detail/engine/engine.h"
#include "closurecheck/detail/runners/conversation.h"
#include "closurecheck/detail/runners/evaluator.h"
#include "closures/closure_kind.h"
#include "programs/program_kind.h"
#include "report/fields.h"

namespace closurecheck {
namespace detail {
namespace {

using TextTest = std::function<bool(const std::string&)>;

/// That the user's test holds of a case, written as their own was.
class TextPredicate final : public Predicate {
 public:
  /// `price` is what one test costs.
  TextPredicate(const PlannedKind& kind, const TextTest& stillFails, std::uint64_t price)
      : kind_(kind), stillFails_(stillFails), price_(price) {}

  bool holdsOf(const std::string& text) {
    kind_.plan().settings.hooks.stopIfCancelled();
    ++tests;
    const bool fails = stillFails_(text);
    hasRejected = hasRejected || !fails;
    return fails;
  }

  std::optional<Trial> test(const CasePtr& candidate) override {
    const bool fails = holdsOf(kind_.writeAsOwn(*candidate, ""));
    return Trial{.kind = &kind_,
                 .asked = candidate,
                 .outcome = fails ? Outcome(Failed{FailureKind::Error}) : Agreed()};
  }

  Trial confirm(const Trial& failed) override { return *test(failed.asked); }
  std::uint64_t cost() const override { return tests * price_; }

  std::uint64_t tests = 0;
  bool hasRejected = false;

 private:
  const PlannedKind& kind_;
  const TextTest& stillFails_;
  std::uint64_t price_;
};

/// Its cases are named if the user's is.
std::unique_ptr<PlannedKind> kindOfText(const std::string& text, const CheckOptions& given) {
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
  if (own.isProgram()) return std::make_unique<ProgramKind>(ProgramPlan(options, Target::Command));
  if (own.isTerm()) options.input = Input::Term;
  if (own.syntax().notation == Notation::Named) options.syntax = {Notation::Named};
  if (own.isClosed() && options.scope.bound() == Scope().bound())
    options.scope = Scope::closed().typed(options.scope.isTyped());
  return std::make_unique<ClosureKind>(ClosurePlan(options, Target::Command));
}

/// Whether a test holds of cases that have nothing to do with the user's.
bool holdsOfUnrelatedCases(TextPredicate& predicate, const CaseKind& kind) {
  constexpr std::uint64_t unrelatedCases = 4;
  for (std::uint64_t slot = 0; slot < unrelatedCases; ++slot) {
    if (!predicate.test(kind.draw(slot, 0))->failed()) return false;
  }
  return true;
}

bool holdsSteadily(TextPredicate& predicate, const Trial& failed, const Deadline& deadline) {
  constexpr int rounds = 10;
  for (int round = 0; round < rounds && !deadline.hasPassed(); ++round) {
    if (!predicate.confirm(failed).failed()) return false;
  }
  return true;
}

Shrunk shrinkBy(const std::string& text, const PlannedKind& kind, TextPredicate& predicate) {
  const Plan& plan = kind.plan();
  const CasePtr given = kind.load(plan.own->line(), "<text>", 1).at(0);
  Shrunk result{.size = given->size, .originalSize = given->size};
  std::optional<Witness> witness;
  try {
    const Deadline start;
    result.tests = 1;
    if (!predicate.holdsOf(text)) return result;
    result.text = text;
    if (Trial anew = *predicate.test(given); anew.failed()) {
      const ShrinkClock clock(plan.settings, start.elapsed());
      minimise(witness.emplace(Reproduction{std::move(anew)}), predicate, plan.settings, clock);
      const bool isSteady = holdsSteadily(predicate, witness->trial, clock.upTo());
      result.minimal = witness->isMinimal && isSteady;
      result.isCutShort = witness->isCutShort;
      if (!isSteady)
        result.warnings.emplace_back("the test does not always say the same of one text");
    } else {
      result.warnings.emplace_back(
          "it does not fail once it is printed anew, so a comment, a let or its layout is the "
          "cause");
    }
    result.acceptsAll = !predicate.hasRejected && holdsOfUnrelatedCases(predicate, kind);
  } catch (const Cancelled&) {
    result.isInterrupted = result.isCutShort = true;
  }
  result.tests = predicate.tests;
  if (witness) {
    result.text = kind.writeAsOwn(*witness->trial.asked, "");
    result.size = witness->trial.asked->size;
  }
  if (result.isCutShort && !result.isInterrupted)
    result.warnings.push_back("shrinking was cut short by the clock; raise " +
                              plan.option("--shrink-time") + ", or set it to 0 for no bound");
  return result;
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
  const std::unique_ptr<detail::PlannedKind> kind = detail::kindOfText(text, options);
  detail::TextPredicate predicate(*kind, stillFails, 1);
  return shrinkBy(text, *kind, predicate);
}

Shrunk shrinkWhileCommand(const std::string& text, const std::vector<std::string>& command,
                          const CheckOptions& options) {
  using namespace detail;
  constexpr double marginOnFirst = 10;
  if (command.empty()) throw InvalidArgument("the command is empty");
  const std::unique_ptr<PlannedKind> kind = kindOfText(text, options);
  const Plan& plan = kind->plan();
  const TemporaryFolder folder;
  std::optional<Seconds> allowance;
  std::uint64_t timeOuts = 0;
  const TextTest stillFails = [&](const std::string& candidate) {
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
  TextPredicate predicate(*kind, stillFails, startCost);
  Shrunk result = shrinkBy(text, *kind, predicate);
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
