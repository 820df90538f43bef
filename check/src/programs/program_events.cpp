// What programs do, and which of that a pass needs.

#include "closurecheck/detail/tail_chains.h"
#include "program_kind.h"

namespace closurecheck::detail {
namespace {

struct EventRow {
  /// It follows "programs that".
  std::string_view name;
  programs::Features needs = {};
  /// Whether it takes a variable or a pair to keep a closure in.
  bool needsKeeper = false;
  bool isOfWidePart = false;
  bool isNeverPure = false;
};

/// In the order of `Event`.
constexpr std::array<EventRow, programs::detail::eventCount> eventRows() {
  using enum programs::Feature;
  return {{{"use a captured variable"},
           {"use one from two functions out"},
           {"use one after its function ended"},
           {"use one after its block ended", {Blocks}, true},
           {"use one after its turn of a loop ended", {Loops}, true},
           {"use one whose scope was left by break", {Loops}, true},
           {"use one whose scope was left by continue", {Loops}, true},
           {"use one whose scope was left by return", {Return}},
           {"use one whose scope was left by throw", {Exceptions}, true},
           {"see in a closure a later write from outside", {Assignment}},
           {"see outside a write from a closure", {Assignment}},
           {"see a write through another closure", {Assignment}},
           {"recurse", {Recursion}},
           {.name = "recurse mutually", .needs = {Recursion}, .isNeverPure = true},
           {"recurse in tail position", {Recursion}},
           {"throw out of a call", {Exceptions}},
           {"take a closure from a pair", {Data}},
           {"pass several arguments", {Arity}},
           {"gather rest arguments", {Rest}},
           {"spread a list", {Rest}},
           {"evaluate a default", {Defaults}},
           {"loop 1000 times", {Loops}, false, true},
           {"nest 100 calls", {Recursion}, false, true}}};
}

/// The bits of the events come before this one.
constexpr std::size_t bitOfOutliving = programs::detail::eventCount;
constexpr std::size_t chainsFar = bitOfOutliving + 1;

}  // namespace

EvidenceSpec ProgramKind::evidence() const {
  using Role = FeatureSpec::Role;
  const std::string leaveOut = "leave out what it lacks with " + plan_.option("--without");
  EvidenceSpec spec{.ifNoneAnswered = "see that it takes programs, and " + leaveOut,
                    .ifTooLarge = "raise " + plan_.option("--size") + " and any bound on cases"};
  const bool isPure = plan_.programs.pure;
  const bool canKeep = !isPure && (!without().has(programs::Feature::Assignment) ||
                                   !without().has(programs::Feature::Data));
  for (const EventRow& row : eventRows()) {
    const bool isPossible = (row.needs & without()).empty() && (canKeep || !row.needsKeeper) &&
                            (plan_.programs.wideShare > 0 || !row.isOfWidePart) &&
                            !(isPure && row.isNeverPure);
    spec.features.push_back({isPossible ? Role::Tallied : Role::Absent, std::string(row.name)});
  }
  spec.features.push_back({Role::Required, "use a variable after its scope ended", leaveOut});
  spec.features.push_back({hasFarChains(plan_.programs) ? Role::Reported : Role::Absent,
                           "make " + std::to_string(callsOfFarChain) + " tail calls in a row"});
  return spec;
}

std::string_view nameOf(programs::detail::Event event) {
  return eventRows().at(static_cast<std::size_t>(event)).name;
}

programs::Features featuresFor(programs::detail::Event event) {
  return eventRows().at(static_cast<std::size_t>(event)).needs;
}

bool outlivesScope(const programs::detail::Events& events) {
  using programs::detail::Event;
  for (auto event = static_cast<std::size_t>(Event::AfterFunction);
       event <= static_cast<std::size_t>(Event::AfterThrow); ++event) {
    if (events[event]) return true;
  }
  return false;
}

FeatureSet ProgramKind::featuresOf(const Trial& trial, const FeatureSet& /*wanted*/) const {
  const programs::detail::Events& events = runOf(*trial.expected).events;
  FeatureSet features = events.to_ullong();
  features.set(bitOfOutliving, outlivesScope(events));
  return features.set(chainsFar, runOf(*trial.expected).framesWithTailCalls >= callsOfFarChain);
}

}  // namespace closurecheck::detail
