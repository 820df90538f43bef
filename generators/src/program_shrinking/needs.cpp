#include "needs.h"

#include <algorithm>
#include <array>

#include "closurecheck/detail/program_forms.h"

namespace closurecheck::programs::detail {
namespace {

template <class NewTag>
Program retagged(const Program& program, const NewTag& newTag) {
  Node body = program.body();
  forEachNode(body, [&](Node& node) { node.tag = newTag(node.tag); });
  return Program::untyped(std::move(body));
}

}  // namespace

std::uint32_t NodeNumbers::numberFor(std::uint32_t callersTag) {
  callersTags_.push_back(callersTag);
  return static_cast<std::uint32_t>(callersTags_.size() - 1);
}

Program NodeNumbers::numbered(const Program& program) {
  return retagged(program, [&](std::uint32_t tag) { return numberFor(tag); });
}

Program NodeNumbers::renumbered(const Program& candidate) {
  return retagged(candidate,
                  [&](std::uint32_t number) { return number != 0 ? number : numberFor(0); });
}

Program NodeNumbers::restored(const Program& candidate) const {
  return retagged(candidate, [&](std::uint32_t number) { return callersTags_[number]; });
}

Marks NodeNumbers::marksOf(const Program& candidate, const Execution& run) const {
  std::vector<bool> isUsed(candidate.variables().size());
  forEachNode(candidate.body(), [&](const Node& node) {
    if (node.form == Form::Variable) isUsed[node.variable] = true;
  });
  Marks marks;
  forEachNode(candidate.body(), [&](const Node& node) {
    if (node.form != Form::Body) marks.push_back({Mark::Sort::Node, node.tag});
    if (node.number != 0) marks.push_back({Mark::Sort::Number, mix(node.tag, node.number)});
    const std::uint32_t tag = callersTags_[node.tag];
    if (tag != 0) marks.push_back({Mark::Sort::Tag, tag});
    if (tag != 0 && bindsVariable(node) && isUsed[node.variable])
      marks.push_back({Mark::Sort::TagWithUse, tag});
  });
  for (std::uint32_t event = 0; event < eventCount; ++event) {
    if (run.events[event]) marks.push_back({Mark::Sort::Event, event});
  }
  std::sort(marks.begin(), marks.end());
  marks.erase(std::unique(marks.begin(), marks.end()), marks.end());
  return marks;
}

double Needs::oddsOf(const Mark& mark) const {
  // By sort. Most tags that a failure does not need have gone before its nodes do.
  constexpr std::array firstOdds{0.05, 0.02, 0.3, 0.8, 0.5};
  const auto known = odds_.find(mark);
  return known != odds_.end() ? known->second : firstOdds.at(static_cast<std::size_t>(mark.sort));
}

double Needs::oddsOfFailureWithout(const Marks& lost) const {
  double odds = 1;
  for (const Mark& mark : lost) odds *= 1 - oddsOf(mark);
  return odds;
}

/// A failure may need either of two things, so no odds fall to nothing.
void Needs::noteFailureWithout(const Marks& lost) {
  constexpr double shareLeft = 0.02;
  for (const Mark& mark : lost) odds_[mark] = shareLeft * oddsOf(mark);
}

/// By Bayes' rule. A move can also lose the failure in a way that no mark tells of.
void Needs::notePassWithout(const Marks& lost) {
  constexpr double shareExplained = 0.9;
  constexpr double highestOdds = 0.95;
  const double oddsOfPass = 1 - shareExplained * oddsOfFailureWithout(lost);
  for (const Mark& mark : lost) odds_[mark] = std::min(highestOdds, oddsOf(mark) / oddsOfPass);
}

Marks Needs::guessAmong(Marks marks, Random& random) const {
  std::erase_if(marks, [&](const Mark& mark) { return !random.chance(oddsOf(mark)); });
  return marks;
}

}  // namespace closurecheck::programs::detail
