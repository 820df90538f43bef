#include "source_kind.h"

#include <cmath>
#include <set>

#include "closurecheck/detail/engine/hunt.h"
#include "closurecheck/detail/passages.h"
#include "closurecheck/detail/runners/diagnostics.h"

namespace closurecheck::detail {

/// It has to run the program, and leaves the result with the case.
bool SourceKind::keepsTailCalls(ProgramCase& bare) const {
  if (!plan_.programs.tailCalls) return false;
  bare.known = resultOf(bare);
  return source::hasTailChain(bare.known->run);
}

std::shared_ptr<SourceCase> SourceKind::caseOf(ProgramCase bare, source::Spelling spelling,
                                               Random* random, source::Taste taste) const {
  spelling.keepsTailCalls = keepsTailCalls(bare);
  auto made = std::make_shared<SourceCase>(std::move(bare));
  try {
    if (flawOf(made->program).empty())
      made->written = writeSource(made->program, language_, spelling, random, taste);
  } catch (const LimitExceeded& error) {
    made->obstacle = error.what();
  }
  return made;
}

CasePtr SourceKind::withBody(const Case& asked, const BodyChange& change) const {
  const SourceCase& original = sourceCaseOf(asked);
  const source::Spelling& spelling = original.written.spelling;
  const Program changed = Program::untyped(change(tagged(original.program, spelling).body()));
  return caseOf({changed, "programs"}, spelling.withIdioms(source::idiomsOfTags(changed)));
}

CasePtr SourceKind::plainCase(Program program) const {
  return caseOf({std::move(program), "programs"}, {});
}

source::Naming SourceKind::drawNaming(bool isForInliner, Random& random) const {
  constexpr double shareThatShadows = 0.9;
  constexpr double shareOfMadeUp = 0.15;
  // What an optimiser does not move, it cannot move past a name.
  constexpr double shareOverReached = 0.15;
  constexpr double inlinersShareOverReached = 0.8;
  constexpr double shareOverHeads = 0.75;
  if (!random.chance(shareThatShadows) || plan_.uniqueNames) return source::Naming::Unique;
  if (!language_.madeUpNames.empty() && random.chance(shareOfMadeUp)) return source::Naming::MadeUp;
  if (random.chance(isForInliner ? inlinersShareOverReached : shareOverReached))
    return source::Naming::OverReached;
  return language_.hasHeadsApart && random.chance(shareOverHeads) ? source::Naming::OverHeads
                                                                  : source::Naming::Shadowing;
}

std::uint64_t SourceKind::firstSlotOfRareIdioms() const {
  if (!plan_.tool || !plan_.settings.isHunt()) return 0;
  return std::min(hunt::everydaySlots, plan_.settings.schedule.tests / 2);
}

CasePtr SourceKind::spelled(ProgramCase drawn, Random& random,
                            std::optional<std::uint64_t> slot) const {
  constexpr double shareOfEveryday = 0.6;
  using programs::detail::Style;
  using enum source::Taste::Manner;
  const bool isEveryday = (slot && *slot < firstSlotOfRareIdioms()) ||
                          (drawn.style == Style::Helpers && random.chance(shareOfEveryday));
  const source::Taste::Manner manner = isEveryday                        ? Everyday
                                       : drawn.style == Style::Namesakes ? Mixed
                                                                         : Swarm;
  const source::Naming naming = drawNaming(isEveryday && drawn.style == Style::Helpers, random);
  return caseOf(std::move(drawn), {{}, naming}, &random, {.manner = manner});
}

Trial SourceKind::expect(CasePtr asked) const {
  Trial trial = ProgramKind::expect(std::move(asked));
  if (!trial.expected) return trial;
  std::string obstacle = sourceCaseOf(*trial.asked).obstacle;
  for (const std::int64_t emitted : runOf(*trial.expected).output) {
    if ((emitted == ProgramDialect::marker && !plan_.dialect->showsNumbers) ||
        static_cast<std::uint64_t>(std::abs(emitted)) > language_.largest)
      obstacle = "it emits " + std::to_string(emitted) + ", which this dialect cannot print";
  }
  if (obstacle.empty()) return trial;
  return {.kind = this,
          .asked = trial.asked,
          .outcome = Inconclusive{Inconclusive::Cause::OutOfBounds, obstacle}};
}

void SourceKind::judge(Trial& trial, const std::string& answer) const {
  if (plan_.dialect->showsNumbers) return ProgramKind::judge(trial, answer);
  ProgramKind::judge(trial, readPrintedOutput(answer));
  if (!trial.actual && trial.expected &&
      answer.ends_with(" " + programs::textOf(runOf(*trial.expected).output)))
    std::get<Failed>(trial.outcome).problem +=
        "; if that is only a remark, list it in program.ignore";
  // Some runtimes report an error and then exit as if all was well.
  if (!trial.failedAs(FailureKind::Wrong) || !trial.actual ||
      runOf(*trial.actual).output.size() >= runOf(*trial.expected).output.size())
    return;
  if (std::string error = lineNamingError(trial.reply.standardError); !error.empty())
    trial.outcome = Failed{FailureKind::Error, std::move(error)};
}

Extent SourceKind::measure(const Trial& trial) const {
  const Extent extent = ProgramKind::measure(trial);
  return extent.with(
      Dimension::Depth,
      std::max<std::uint64_t>(extent[Dimension::Depth], sourceCaseOf(*trial.asked).written.depth));
}

ProbeSpec SourceKind::probes() const {
  ProbeSpec spec = ProgramKind::probes();
  spec.isRough = true;
  return spec;
}

CasePtr SourceKind::compact(const Trial& trial) const {
  static const Program none;
  auto made = std::make_shared<SourceCase>(ProgramCase(none, trial.asked->source));
  static_cast<Case&>(*made) = *trial.asked;
  made->written.text = write(*trial.asked);
  return made;
}

std::string SourceKind::store(const Case& kept) const {
  return ProgramKind::store(kept) + noteOf(sourceCaseOf(kept).written.spelling, language_);
}

std::vector<CasePtr> SourceKind::load(std::string_view text, const std::string& file,
                                      std::size_t line) const {
  const std::vector<CasePtr> bare = ProgramKind::load(text, file, line);
  if (bare.empty()) return {};
  const auto noted = std::make_shared<SourceCase>(programOf(*bare[0]));
  if (!flawOf(noted->program).empty()) return {noted};
  try {
    noted->written = writeAsNoted(noted->program, language_, text, keepsTailCalls(*noted));
  } catch (const Error& error) {
    noted->obstacle = error.what();
  }
  const bool mayShadow = !plan_.uniqueNames;
  if (noted->written.spelling.naming != source::Naming::Unique && !mayShadow)
    noted->obstacle = "its note asks for shadowing, but this run sends only unique names";
  // A user who repeats a name and writes no note may mean the one to hide the other.
  const programs::VariableNames& names = noted->names;
  if (!mayShadow || !spellingNoteIn(text).empty() ||
      std::set(names.begin(), names.end()).size() == names.size())
    return {noted};
  const std::shared_ptr<SourceCase> shadowing =
      caseOf(programOf(*bare[0]), {{}, source::Naming::Shadowing});
  if (shadowing->written.text == noted->written.text) return {noted};
  return {noted, shadowing};
}

std::vector<std::string> SourceKind::idiomsOf(const Case& asked) const {
  const std::vector<source::IdiomId>& used = sourceCaseOf(asked).written.spelling.idioms;
  std::vector<std::string> names;
  for (const source::IdiomId id : std::set(used.begin(), used.end())) {
    if (id != 0) names.push_back(language_.idiom(id).name);
  }
  return names;
}

}  // namespace closurecheck::detail
