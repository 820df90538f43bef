// What a program has and does, which of that a fault needs, and how to do without it.

#include "program_traits.h"

#include <algorithm>
#include <cstdlib>
#include <set>

#include "closurecheck/detail/program_forms.h"
#include "program_kind.h"

namespace closurecheck::detail {
namespace {

using programs::Form;
using programs::detail::Event;

/// A `while` is both this and itself, since it shrinks to a `for` wherever any loop will do.
const std::string loopTrait = "a loop";
const std::string negativeTrait = "a negative literal";
const std::string largeTrait = "a literal of more than a byte";

std::string traitOf(Form form) {
  return form == Form::For ? loopTrait : "(" + std::string(name(form)) + ")";
}

Traits traitsOfForms(std::initializer_list<Form> forms) {
  Traits traits;
  for (const Form form : forms) traits.insert(traitOf(form));
  return traits;
}

/// A case keeps these to show a fault of something else, and another case would do that in another
/// way. They are needs only where nothing else is, and then the earliest group that it has.
const std::vector<Traits>& means() {
  using enum Form;
  static const std::vector<Traits> groups{traitsOfForms({Set}),
                                          traitsOfForms({Subtract, LessOrEqual, Equal}),
                                          traitsOfForms({Choose, Block}),
                                          {std::string(nameOf(Event::SeveralArguments))},
                                          traitsOfForms({If, Less}),
                                          traitsOfForms({Add}),
                                          traitsOfForms({Function, Call}),
                                          traitsOfForms({Let, Variable, Do})};
  return groups;
}

/// Features without any one of which no program has all of these traits.
std::vector<programs::Feature> featuresBehind(const Traits& needs) {
  std::vector<programs::Feature> features;
  for (std::size_t place = 0; place < programs::detail::formRules.size(); ++place) {
    const std::optional<programs::Feature> feature = programs::detail::formRules.at(place).feature;
    if (feature && needs.contains(traitOf(static_cast<Form>(place)))) features.push_back(*feature);
  }
  for (std::size_t event = 0; event < programs::detail::eventCount; ++event) {
    if (!needs.contains(std::string(nameOf(static_cast<Event>(event))))) continue;
    std::copy_if(
        programs::allFeatures.begin(), programs::allFeatures.end(), std::back_inserter(features),
        [&](programs::Feature one) { return featuresFor(static_cast<Event>(event)).has(one); });
  }
  return features;
}

}  // namespace

Traits ProgramKind::traitsOf(const Trial& trial) const {
  constexpr std::int32_t largestByte = 127;
  const ProgramCase& asked = programOf(*trial.asked);
  Traits traits;
  const programs::detail::Events& events = runOf(*trial.expected).events;
  for (std::size_t event = 0; event < events.size(); ++event) {
    if (events[event]) traits.emplace(nameOf(static_cast<Event>(event)));
  }
  std::set<Form> forms;
  programs::detail::forEachNode(asked.program.body(), [&](const programs::Node& node) {
    // These are in any program, or come with the function that has them.
    const bool isTrait = node.form != Form::Number && node.form != Form::Emit &&
                         node.form != Form::Body &&
                         (node.form != Form::Parameter || !node.parts.empty());
    if (isTrait) forms.insert(node.form);
    if (node.number < 0) traits.insert(negativeTrait);
    if (std::abs(node.number) > largestByte) traits.insert(largeTrait);
  });
  if (forms.contains(Form::While)) forms.insert(Form::For);
  for (const Form form : forms) traits.insert(traitOf(form));
  if (!plan_.dialect &&
      std::set(asked.names.begin(), asked.names.end()).size() < asked.names.size())
    traits.insert(shadowingTrait);
  return traits;
}

Traits ProgramKind::needsOf(const Trial& shrunk) const {
  const Traits traits = traitsOf(shrunk);
  Traits needs = traits;
  const auto drop = [&](const Traits& unneeded) {
    for (const std::string& trait : unneeded) needs.erase(trait);
  };
  for (const Traits& group : means()) drop(group);
  // Data must be made and read for a fault in any other thing that is done with it to show.
  using enum Form;
  for (const std::vector<Form>& ranks :
       {std::vector{Pair, First, Second, Unpack, SetFirst, SetSecond},
        std::vector{List, Length, Item, Rest, Spread}}) {
    const auto isNeeded = [&](Form form) { return needs.contains(traitOf(form)); };
    const auto highest = std::find_if(ranks.rbegin(), ranks.rend(), isNeeded);
    if (highest != ranks.rend())
      std::for_each(highest + 1, ranks.rend(), [&](Form lower) { needs.erase(traitOf(lower)); });
  }
  // A closure that outlives its scope may be kept in a pair as well as in a variable.
  if (outlivesScope(runOf(*shrunk.expected).events)) {
    drop(traitsOfForms({SetFirst, SetSecond, Pair, First, Second}));
    drop({std::string(nameOf(Event::ClosureFromPair))});
  }
  // Nearly every program captures a variable, so that alone tells nothing.
  const std::size_t untelling = needs.count(std::string(nameOf(Event::Capture)));
  for (auto group = means().begin(); group != means().end() && needs.size() == untelling; ++group)
    std::set_intersection(traits.begin(), traits.end(), group->begin(), group->end(),
                          std::inserter(needs, needs.end()));
  return needs;
}

/// Other programs of the same slot come first, since they lose least. Then features are left out,
/// and at last more and more of them.
CasePtr ProgramKind::steer(const Trial& trial, const Traits& needs, Draw draw,
                           unsigned round) const {
  constexpr unsigned roundsWithAllFeatures = 4;
  const Program& program = programOf(*trial.asked).program;
  if (needs.empty()) return nullptr;
  if (needs.contains(shadowingTrait)) return plainCase(program);
  Random random(mix(plan_.seed, round + 1), draw.slot);
  programs::Features skipped;
  if (const std::vector<programs::Feature> behind = featuresBehind(needs);
      round >= roundsWithAllFeatures && !behind.empty())
    skipped.add(random.among(behind));
  if (round >= mostRoundsOfSteering / 2) {
    for (const programs::Feature feature : programs::allFeatures) {
      if (!program.features().has(feature)) skipped.add(feature);
    }
  }
  // The slot may be that of a wide part which the fault needs, so that part gets narrower.
  if (trial.asked->source == wideSource) draw.halvings += round / roundsWithAllFeatures;
  return drawUsual(draw, skipped, random);
}

}  // namespace closurecheck::detail
