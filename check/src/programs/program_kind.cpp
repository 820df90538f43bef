#include "program_kind.h"

#include "closurecheck/detail/engine/hunt.h"
#include "closurecheck/detail/program_drafts.h"
#include "closurecheck/detail/tail_chains.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/program_shrink.h"
#include "long_programs.h"
#include "name_tags.h"
#include "runs/long_run_slots.h"

namespace closurecheck::detail {
namespace {

using programs::detail::WidePart;

/// Whether a program emits one number, and the machine has left some out of an answer, but not all.
bool mayLoseAll(const Program& program, const Trial& failed) {
  if (!failed.actual) return false;
  const std::size_t given = runOf(*failed.actual).output.size();
  const std::size_t lost = saturatingSubtract(runOf(*failed.expected).output.size(), given);
  return given > 0 && lost > 0 && programs::detail::execute(program).output.size() == 1;
}

ProgramCase drawnCase(programs::detail::Sample sample, std::string_view madeBy) {
  ProgramCase made(std::move(sample.program), madeBy);
  if (sample.run) made.known = std::make_shared<ProgramResult>(std::move(*sample.run));
  return made;
}

CasePtr namedCase(const Program& program, programs::VariableNames names) {
  auto made = std::make_shared<ProgramCase>(program, "programs");
  made->names = std::move(names);
  made->hasOwnNames = true;
  return made;
}

/// Leaves only those long names that the failure needs.
void shortenNames(const Descent& descent) {
  const ProgramCase start = programOf(*descent.smallest.asked);
  for (const std::string& name : std::set(start.names.begin(), start.names.end())) {
    programs::VariableNames names = programOf(*descent.smallest.asked).names;
    std::string letter = "a";
    while (std::count(names.begin(), names.end(), letter) > 0) ++letter[0];
    std::replace(names.begin(), names.end(), name, letter);
    if (name.size() > 1 && letter[0] <= 'z') descent.fails({namedCase(start.program, names)});
  }
}

}  // namespace

ProgramResult::ProgramResult(programs::detail::Execution execution)
    : Result{0, execution.calls}, run(std::move(execution)) {
  for (const std::int64_t emitted : run.output) hash = mix(hash, emitted);
}

CasePtr ProgramKind::draw(std::uint64_t slot, unsigned halvings) const {
  Random random(plan_.seed, slot);
  const ProgramOptions& options = plan_.programs;
  if (std::optional<programs::detail::Sample> chain = farChainAt(slot, options);
      chain && halvings == 0 && plan_.settings.statedBounds[Dimension::Steps] > callsOfFarChain) {
    ProgramCase far = drawnCase(std::move(*chain), wideSource);
    far.patience = 2 * patienceForLongRun;
    far.takesNoStack = true;
    return spelled(std::move(far), random, slot);
  }
  if (std::optional<Program> loop = longProgramAt(slot, halvings, options, plan_.seed)) {
    ProgramCase made(std::move(*loop), wideSource);
    made.patience = patienceForLongRun;
    return spelled(std::move(made), random, slot);
  }
  return drawUsual({slot, halvings}, {}, random);
}

/// The first slots go through the wide kinds at full width, so that even a short run has each.
std::optional<WidePart> ProgramKind::widePartFor(std::uint64_t slot, Random& random) const {
  constexpr std::uint64_t slotsForOne = 12;
  const std::uint64_t first = plan_.dialect && plan_.settings.isHunt() ? hunt::firstWideSlot : 0;
  if (slot < first) return std::nullopt;
  // A tool may take a second over each.
  const std::uint64_t rounds = plan_.tool ? 1 : 2;
  const std::uint64_t number = (slot - first) / slotsForOne;
  if (number >= rounds * programs::detail::wideKinds || plan_.programs.wideShare == 0)
    return programs::detail::drawWidePart(plan_.programs, random);
  if (slot % slotsForOne != slotsForOne - 1) return std::nullopt;
  return WidePart{static_cast<programs::detail::Wide>(number % programs::detail::wideKinds),
                  plan_.programs.width};
}

/// Each step of shrinking costs a start of a tool, and a check that keeps going shrinks often. So
/// there the first programs are small, and a common fault is met in one that has little to lose.
Defaulted<Size> ProgramKind::sizeFor(std::uint64_t slot, Random& random) const {
  constexpr Size firstSize = 24;
  constexpr std::uint64_t slotsForOneNodeInHunt = 6;
  const Defaulted<Size> usual = plan_.programs.size;
  const bool grows = plan_.tool || (plan_.dialect && plan_.settings.keepsGoing);
  if (!grows || usual.isStated() || plan_.programs.pure) return usual;
  const bool keepsGoing = plan_.settings.keepsGoing;
  const Size most =
      std::min<Size>(usual, firstSize + slot / (keepsGoing ? slotsForOneNodeInHunt : 1));
  if (most == usual && !keepsGoing) return usual;
  return byDefault<Size>(random.between(most / 2, most));
}

CasePtr ProgramKind::drawUsual(Draw draw, programs::Features skipped, Random& random) const {
  constexpr Size leastSize = 2;
  ProgramOptions options = plan_.programs;
  options.without = options.without | skipped;
  std::optional<WidePart> wide = widePartFor(draw.slot, random);
  options.size = sizeFor(draw.slot, random);
  Random ofSpelling(random.next());
  for (; draw.halvings > 0; --draw.halvings) {
    if (wide) {
      wide->width /= 2;
    } else {
      options.size = options.size / 2;
    }
    if (!wide && options.size < leastSize) return nullptr;
    if (wide && wide->width < programs::narrowestSample) wide.reset();
  }
  ProgramCase made = wide ? drawnCase(sampleWith(options, wide, random), wideSource)
                          : sampleNarrow(options, random);
  return spelled(std::move(made), ofSpelling, draw.slot);
}

/// A real language mostly comes with an optimiser, which goes furthest on programs like people's.
/// A tool's faults are mostly of names, and each byte costs it time.
ProgramCase ProgramKind::sampleNarrow(const ProgramOptions& options, Random& random) const {
  using enum programs::detail::Style;
  static constexpr std::array forTool{Namesakes, Namesakes, Namesakes, Namesakes, Namesakes,
                                      Helpers,   Helpers,   Helpers,   Usual,     Usual};
  static constexpr std::array forRuntime{Namesakes, Helpers, Usual, Usual, Usual, Usual};
  const bool hasStyles =
      plan_.dialect && !options.size.isStated() && programs::detail::allowsStyles(options);
  const programs::detail::Style style = !hasStyles   ? Usual
                                        : plan_.tool ? random.among(forTool)
                                                     : random.among(forRuntime);
  ProgramCase made = drawnCase(programs::detail::sampleIn(style, options, random), "programs");
  made.style = style;
  return made;
}

CasePtr ProgramKind::spelled(ProgramCase drawn, Random& random,
                             std::optional<std::uint64_t> /*slot*/) const {
  if (random.flip() && plan_.target == Target::Command && !plan_.uniqueNames)
    drawn.names = programs::shadowingNames(drawn.program);
  return std::make_shared<ProgramCase>(std::move(drawn));
}

CasePtr ProgramKind::plainCase(Program program) const {
  return std::make_shared<ProgramCase>(std::move(program), "programs");
}

CasePtr ProgramKind::withBody(const Case& asked, const BodyChange& change) const {
  return plainCase(Program::untyped(change(programOf(asked).program.body())));
}

std::vector<CasePtr> ProgramKind::loopsAround(const Trial& failed) const {
  std::vector<CasePtr> loops;
  for (const std::uint64_t steps : {stepsOfLongRun / 10, stepsOfLongRun, 10 * stepsOfLongRun}) {
    const std::uint64_t turns = steps / runOf(*failed.expected).steps + 2;
    loops.push_back(withBody(*failed.asked, [&](programs::Node body) {
      return repeatedBody(std::move(body), turns, plan_.programs);
    }));
    loops.push_back(withBody(*failed.asked, [&](programs::Node body) {
      return afterGarbage(std::move(body), steps, plan_.programs);
    }));
  }
  for (std::uint64_t number = 0; number < earlyLongRuns; ++number)
    loops.push_back(plainCase(longProgram(number, 0, plan_.programs, plan_.seed)));
  return loops;
}

std::shared_ptr<const ProgramResult> ProgramKind::resultOf(const ProgramCase& made) const {
  if (made.known) return made.known;
  const std::uint64_t fuel =
      made.isStored ? plan_.fuel.value_or(programs::usualFuel) : programs::usualFuel;
  if (const std::lock_guard lock(mutex_);
      latestLong_ && latestLong_->first == made.program && !made.isStored)
    return latestLong_->second;
  const auto result =
      std::make_shared<const ProgramResult>(programs::detail::execute(made.program, fuel));
  if (result->run.finished() && result->run.steps >= stepsOfLongRun / 10) {
    const std::lock_guard lock(mutex_);
    latestLong_.emplace(made.program, result);
  }
  return result;
}

std::string ProgramKind::flawOf(const Program& program) const {
  if (const programs::Features banned = program.features() & without(); !banned.empty())
    return "it has " + name(banned) + ", which this run leaves out";
  if (plan_.programs.pure && !programs::detail::isPure(program))
    return "it is not pure, as the programs of this run are";
  return "";
}

Trial ProgramKind::expect(CasePtr asked) const {
  using Cause = Inconclusive::Cause;
  Trial trial{this, std::move(asked)};
  const ProgramCase& made = programOf(*trial.asked);
  if (std::string flaw = flawOf(made.program); !flaw.empty()) {
    trial.outcome = Inconclusive{Cause::Other, std::move(flaw)};
    return trial;
  }
  const std::shared_ptr<const ProgramResult> result = resultOf(made);
  const programs::detail::Execution& run = result->run;
  if (run.limit == Limit::Fuel) {
    trial.outcome = Inconclusive{Cause::OutOfFuel,
                                 run.problem + " (raise it with " + plan_.option("--fuel") + ")"};
  } else if (!run.finished() || run.output.empty()) {
    trial.outcome = Inconclusive{Cause::Other, run.finished() ? "it emits nothing" : run.problem};
  } else {
    trial.expected = result;
  }
  return trial;
}

void ProgramKind::judge(Trial& trial, const OutputResponse& emitted) {
  trial.actual.reset();
  if (const auto* declined = std::get_if<Declined>(&emitted)) trial.outcome = *declined;
  if (const auto* failed = std::get_if<Failed>(&emitted)) trial.outcome = *failed;
  const auto* output = std::get_if<programs::Output>(&emitted);
  if (output == nullptr) return;
  const bool isRight = trial.expected && *output == runOf(*trial.expected).output;
  trial.actual = isRight ? trial.expected
                         : std::make_shared<ProgramResult>(programs::detail::Execution{*output});
  if (trial.expected) trial.outcome = isRight ? Outcome(Agreed()) : Failed{FailureKind::Wrong};
}

void ProgramKind::shrink(const Descent& descent) const {
  // A far chain is as small as a chain can be, and each candidate would take the oracle long.
  if (descent.smallest.asked->takesNoStack) return;
  descend(descent);
  for (std::uint64_t draws = 0; descent.isThorough && trySmall(descent, draws);) descend(descent);
}

/// Names that hide each other are kept only where the failure needs them.
void ProgramKind::descend(const Descent& descent) const {
  const ProgramCase start = programOf(*descent.smallest.asked);
  const NameTags tags(start.hasOwnNames ? start.names : programs::VariableNames());
  // A command that loses all of the output answers with a blank line, which costs a time-out.
  int blankTries = 3;
  const auto fails = [&](const Program& program) {
    const bool mayBeBlank =
        plan_.target == Target::Command && mayLoseAll(program, descent.smallest);
    if (mayBeBlank && blankTries-- <= 0) return false;
    if (start.hasOwnNames) return descent.fails({namedCase(program, tags.namesOf(program))});
    Candidate candidate{plainCase(program)};
    if (!programOf(*descent.smallest.asked).names.empty()) {
      auto shadowed = std::make_shared<ProgramCase>(programOf(*candidate[0]));
      shadowed->names = programs::shadowingNames(program);
      if (shadowed->names != programs::uniqueNames(program)) candidate.push_back(shadowed);
    }
    return descent.fails(candidate);
  };
  if (!start.names.empty() && !start.hasOwnNames) descent.fails({plainCase(start.program)});
  minimise(tags.tagged(start.program), without(), fails, {descent.attempts, descent.isOver});
  if (start.hasOwnNames && plan_.target == Target::Command) shortenNames(descent);
}

/// A fault that is easy to meet may show in a small program to which no move leads.
bool ProgramKind::trySmall(const Descent& descent, std::uint64_t& draws) const {
  constexpr std::uint64_t smallDraws = 300;
  constexpr Size largestDrawn = 30;
  const Size size = descent.smallest.asked->size;
  const Size most = std::min(size, largestDrawn);
  const bool mayBeBlank = plan_.target == Target::Command && !plan_.dialect;
  while (draws < smallDraws && !descent.isOver()) {
    std::vector<Candidate> group;
    do {
      // Slots take the streams from 0 up.
      Random random(plan_.seed, unbounded - draws++);
      const Program small = sampleProgram({.without = without(),
                                           .size = random.between(most / 2, most),
                                           .wideShare = 0,
                                           .pure = plan_.programs.pure},
                                          random);
      if (small.size() < size && !(mayBeBlank && mayLoseAll(small, descent.smallest)))
        group.push_back({spelled({small, "programs"}, random, {})});
    } while (descent.prefetch && draws < smallDraws);
    if (descent.failsOnAny(group)) return true;
  }
  return false;
}

std::vector<CasePtr> ProgramKind::load(std::string_view text, const std::string& file,
                                       std::size_t line) const {
  if (!plan_.replay && !programs::looksLikeProgram(text)) return {};
  programs::Reader reader(std::string(text), file, line);
  auto stored = std::make_shared<ProgramCase>(reader.only(), "stored");
  stored->isStored = true;
  stored->line = line;
  const bool isSentWithNames = plan_.target == Target::Command && !plan_.uniqueNames;
  stored->hasOwnNames = plan_.own && !plan_.uniqueNames;
  if (stored->hasOwnNames ||
      (isSentWithNames && reader.names() != programs::uniqueNames(stored->program))) {
    stored->names = reader.names();
    stored->hasOwnNames = true;
  }
  return {stored};
}

}  // namespace closurecheck::detail
