#include "closure_kind.h"

#include "closurecheck/detail/terms.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "closurecheck/program_text.h"
#include "runs/long_run_slots.h"
#include "subjects/shrink_options.h"

namespace closurecheck::detail {
namespace {

/// Binary lambda calculus writes indices in unary, so a wide case grows with its width squared.
bool isTooLongInUnary(const Closure& closure, const Term& result, const CaseFormat& format) {
  constexpr Size largest = 20'000'000;
  return (format.cases.notation == Notation::Blc || format.answers.notation == Notation::Blc) &&
         std::max(closure.size(), result.size()) > largest;
}

}  // namespace

CasePtr ClosureKind::share(ClosureCase made) const {
  made.isFar = plan_.draws.goesFar && made.reach > plan_.draws.maxDepth;
  return std::make_shared<ClosureCase>(std::move(made));
}

CasePtr ClosureKind::spelled(ClosureCase made, std::size_t spelling,
                             const NameWishes* wishes) const {
  Random random(0);
  made.writing = codec_->write(made.closure, spelling, random, wishes);
  return share(std::move(made));
}

CasePtr ClosureKind::smallCase(std::string_view text, std::size_t spelling) const {
  return spelled(ClosureCase(parseClosure(text), Generator::Exhaustive), spelling);
}

std::string ClosureKind::expectedText(const Trial& trial) const {
  return print(expectedOf(trial).reduction.term, {Notation::Named});
}

CasePtr ClosureKind::draw(std::uint64_t slot, unsigned halvings) const {
  std::optional<ClosureCase> drawn = source_.at(slot, halvings);
  return drawn ? share(std::move(*drawn)) : nullptr;
}

std::uint64_t ClosureKind::period() const {
  return plan_.draws.generator == Generator::Exhaustive ? 0 : mixture::later.size();
}

/// A loop can check only a number, so it repeats a question to the case.
std::vector<CasePtr> ClosureKind::loopsAround(const Trial& failed) const {
  constexpr Size depthOfQuestion = 3;
  if (!plan_.draws.looping) return {};
  const ClosureCase& asked = caseOf(failed);
  Random random(plan_.draws.seed, asked.closure.hash());
  const std::optional<Term> question =
      questionTo(entriesAsRedexes(asked.closure, false), depthOfQuestion, plan_.numbers(),
                 stepsOfLongRun, random);
  if (!question) return {};
  std::vector<CasePtr> loops;
  const auto add = [&](const Term& loop, std::uint64_t steps) {
    loops.push_back(spelled(fromNumbers(caseOfLoop(loop, steps)), asked.writing.spelling));
  };
  for (const std::uint64_t steps : {stepsOfLongRun / 100, stepsOfLongRun / 10, stepsOfLongRun}) {
    for (const Term& loop : detail::loopsAround(*question, steps, *plan_.draws.looping))
      add(loop, steps);
  }
  add(drawLongRun(stepsOfLongRun, *plan_.draws.looping, random), stepsOfLongRun);
  return loops;
}

/// Only a dialect's own grammar has its text already.
CasePtr ClosureKind::compact(const Trial& trial) const {
  if (plan_.format.caseGrammar == nullptr) return nullptr;
  auto made = std::make_shared<ClosureCase>(caseOf(trial));
  made->closure = {};
  made->writing.sent.reset();
  return made;
}

Trial ClosureKind::expect(CasePtr asked) const {
  using Cause = Inconclusive::Cause;
  Trial trial{this, std::move(asked)};
  const ClosureCase& made = caseOf(trial);
  const bool isDrawn = !made.isStored && !made.isProbe;
  if (!isDrawn && !plan_.draws.domain.contains(made.closure)) {
    trial.outcome = Inconclusive{Cause::Other, "it is outside the class of this run"};
  } else if (!made.obstacle.empty()) {
    trial.outcome = Inconclusive{Cause::Other, made.obstacle};
  } else if (made.writing.isUnwritable) {
    trial.outcome =
        Inconclusive{Cause::OutOfBounds, "it cannot be written in the machine's syntax"};
  } else if (Reduction result = expectationFor(made, plan_.claim); !result.finished()) {
    trial.outcome = unfinished(made, *result.stoppedBy);
  } else if (isDrawn && isTooLongInUnary(made.closure, result.term, plan_.format)) {
    trial.outcome = Inconclusive{Cause::OutOfBounds};
  } else {
    trial.expected = std::make_shared<ClosureResult>(
        std::move(result), plan_.claim.sharing ? profileOf(made) : std::nullopt);
  }
  return trial;
}

Inconclusive ClosureKind::unfinished(const ClosureCase& asked, Limit limit) const {
  const auto cause =
      limit == Limit::Fuel ? Inconclusive::Cause::OutOfFuel : Inconclusive::Cause::Other;
  if (!asked.isStored) return {cause};
  const std::string why = describe(limit, limitsFor(asked, plan_.claim));
  if (limit != Limit::Fuel && limit != Limit::Size) return {cause, why};
  return {cause, why + " (raise it with " +
                     plan_.option(limit == Limit::Fuel ? "--fuel" : "--max-size") + ")"};
}

std::optional<Profile> ClosureKind::profileOf(const ClosureCase& asked) const {
  constexpr std::uint64_t mostMachineSteps = 10'000'000;
  return detail::profileOf(asked.asSent(), plan_.claim.strategy, mostMachineSteps);
}

void ClosureKind::judge(Trial& trial, const std::string& answer) const {
  TermResponse response = codec_->read(answer, caseOf(trial));
  // A dialect's pattern may leave the count outside the answer.
  const std::string& line = trial.reply.line.empty() ? answer : trial.reply.line;
  const auto count = plan_.claim.sharing ? readCount(line, response) : std::nullopt;
  judge(trial, response, count);
}

void ClosureKind::judge(Trial& trial, const TermResponse& response,
                        std::optional<std::uint64_t> countedSteps) const {
  trial.actual.reset();
  trial.countedSteps.reset();
  if (const auto* declined = std::get_if<Declined>(&response)) trial.outcome = *declined;
  if (const auto* failed = std::get_if<Failed>(&response)) trial.outcome = *failed;
  const auto* actual = std::get_if<Term>(&response);
  if (actual == nullptr) return;
  const bool isExact = trial.expected && *actual == expectedOf(trial).reduction.term;
  trial.actual = isExact ? trial.expected : std::make_shared<ClosureResult>(Reduction{*actual});
  if (!trial.expected) return;
  const ClosureResult& expected = expectedOf(trial);
  trial.outcome = isExact ? Agreed()
                          : compare(*actual, expected.reduction.term, plan_.claim,
                                    limitsFor(caseOf(trial), plan_.claim));
  if (auto* open = std::get_if<Inconclusive>(&trial.outcome))
    open->why = "the answer differs, and there is no normal form to compare";
  if (!expected.profile || trial.failed()) return;
  trial.countedSteps = countedSteps;
  if (countedSteps.value_or(0) > expected.profile->byNeed)
    trial.outcome = Failed{FailureKind::Cost};
}

Candidate ClosureKind::candidateOf(const Closure& closure, const Case& like,
                                   std::optional<std::uint64_t> fuel) const {
  Candidate candidate;
  ClosureCase made(closure, Generator::Exhaustive, std::min(caseOf(like).reach, closure.size()));
  made.fuel = fuel;
  made.patience = fuel ? like.patience : 1;
  for (Writing& writing : codec_->alternatives(closure, caseOf(like), plan_.draws.seed)) {
    made.writing = std::move(writing);
    candidate.push_back(share(made));
  }
  return candidate;
}

/// Nothing once the bounds of a drawn case will do, under which a candidate that loops is cheap.
std::optional<std::uint64_t> ClosureKind::fuelBelow(const Trial& failed) const {
  const ClosureCase& asked = caseOf(failed);
  if (!failed.expected || (!asked.isStored && !asked.fuel)) return std::nullopt;
  const ClosureCase drawn(asked.closure, Generator::Exhaustive);
  if (expectationFor(drawn, plan_.claim).finished()) return std::nullopt;
  return limitsFor(drawn, plan_.claim).fuel + 2 * failed.expected->steps;
}

void ClosureKind::shrink(const Descent& descent) const {
  shrinkShape(descent);
  if (!caseOf(descent.smallest).writing.own || !codec_->sendsNames()) return;
  for (const std::string& name : caseOf(descent.smallest).writing.own->names()) {
    const ClosureCase& named = caseOf(descent.smallest);
    ClosureCase made(named.closure, Generator::Exhaustive, named.reach);
    made.fuel = fuelBelow(descent.smallest);
    if (std::optional<Writing> writing = codec_->withShorterName(named, name)) {
      made.writing = std::move(*writing);
      descent.fails({share(std::move(made))});
    }
  }
}

void ClosureKind::shrinkShape(const Descent& descent) const {
  std::optional<std::uint64_t> fuel = fuelBelow(descent.smallest);
  const auto candidate = [&](const Closure& closure) {
    return candidateOf(closure, *descent.smallest.asked, fuel);
  };
  ShrinkOptions effort = shrinkOptionsFor<Closure>(descent, candidate);
  effort.pairs = effort.detours = descent.isThorough;
  const auto fails = [&](const Closure& closure) {
    if (!descent.fails(candidate(closure))) return false;
    fuel = fuelBelow(descent.smallest);
    return true;
  };
  const Closure least =
      closurecheck::minimise(caseOf(descent.smallest).closure, plan_.draws.domain, fails, effort);
  // A detour may have left another of the same size.
  if (least != caseOf(descent.smallest).closure) fails(least);
}

Candidate ClosureKind::enumerate(std::uint64_t number, const Case& like) const {
  return candidateOf(source_.small().at(number), like);
}

std::vector<CasePtr> ClosureKind::load(std::string_view text, const std::string& file,
                                       std::size_t line) const {
  std::vector<CasePtr> cases;
  if (programs::looksLikeProgram(text)) return cases;
  for (WrittenClosure& one : codec_->load(text, file, line))
    cases.push_back(share({std::move(one), line}));
  return cases;
}

}  // namespace closurecheck::detail
