// A failure needs a few things, such as one idiom and a closure that outlives its loop. Each walk
// guesses which, and takes away all that it can while it keeps those. A right guess ends near the
// smallest failure, and a wrong one still has stops on its way that may fail.

#include "leaps.h"

#include <algorithm>
#include <set>

#include "program_candidates.h"

namespace closurecheck::programs::detail {
namespace {

/// Something that a failure may need.
struct Mark {
  enum class Sort { Tag, TagWithUse, Event, Form } sort;
  std::uint32_t which;

  friend auto operator<=>(const Mark& a, const Mark& b) = default;
};
using Marks = std::set<Mark>;

Marks marksOf(const Program& program, const Execution& run) {
  using enum Mark::Sort;
  Marks marks;
  std::vector<bool> isUsed(program.variables().size());
  forEachNode(program.body(), [&](const Node& one) {
    if (one.form == programs::Form::Variable) isUsed[one.variable] = true;
  });
  forEachNode(program.body(), [&](const Node& one) {
    if (ruleOf(one.form).feature || one.form == programs::Form::If)
      marks.insert({Form, static_cast<std::uint32_t>(one.form)});
    if (one.tag != 0) marks.insert({Tag, one.tag});
    if (one.tag != 0 && bindsVariable(one) && isUsed[one.variable])
      marks.insert({TagWithUse, one.tag});
  });
  for (std::uint32_t event = 0; event < eventCount; ++event) {
    if (run.events[event]) marks.insert({Event, event});
  }
  return marks;
}

/// Most tags that a failure does not need have gone before its nodes do.
Marks guessAmong(Marks marks, Random& random) {
  constexpr double shareOfTags = 0.85;
  constexpr double shareOfUses = 0.6;
  const double shareOfOthers = random.among(std::array{0.0, 0.25, 0.5, 0.75});
  std::erase_if(marks, [&](const Mark& mark) {
    return !random.chance(mark.sort == Mark::Sort::Tag          ? shareOfTags
                          : mark.sort == Mark::Sort::TagWithUse ? shareOfUses
                                                                : shareOfOthers);
  });
  return marks;
}

/// Its stops, each somewhat smaller than the one before, and its end.
std::vector<Program> walkFrom(const ProgramCandidates& first, Size size, const Marks& kept,
                              Features without, Random& random) {
  constexpr double shrinkageOfStop = 0.85;
  constexpr std::size_t longestWalk = 30;
  const auto keeps = [&](const Program& program, const Execution& run) {
    const Marks marks = marksOf(program, run);
    return program.size() < size &&
           std::includes(marks.begin(), marks.end(), kept.begin(), kept.end());
  };
  std::vector<Program> stops;
  Size ofLastStop = size;
  std::optional<Program> next = first.any(random, keeps);
  for (std::size_t moves = 1; next; ++moves) {
    const Program here = std::move(*next);
    size = here.size();
    next = moves < longestWalk ? ProgramCandidates(here, without, {}).any(random, keeps)
                               : std::nullopt;
    if (next && size > shrinkageOfStop * ofLastStop) continue;
    stops.push_back(here);
    ofLastStop = size;
  }
  return stops;
}

}  // namespace

/// Numbers would take a group each to lower, so the least of those come too.
std::vector<Program> leapsFrom(const Program& start, Features without, std::size_t share) {
  constexpr std::size_t mostWalks = 40;
  Random random(start.hash());
  const ProgramCandidates first(start, without, {});
  const Marks marks = marksOf(start, first.run());
  std::vector<Program> leaps = first.withLeastNumbers();
  Size total = 0;
  for (std::size_t walks = 0; walks < mostWalks && total < share * start.size(); ++walks) {
    const Marks kept = guessAmong(marks, random);
    for (Program& stop : walkFrom(first, start.size(), kept, without, random)) {
      total += stop.size();

      leaps.push_back(std::move(stop));
    }
  }
  return leaps;
}

}  // namespace closurecheck::programs::detail
