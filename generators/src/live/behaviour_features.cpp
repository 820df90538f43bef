#include <array>

#include "closurecheck/detail/behaviour.h"

namespace closurecheck::detail {

std::string_view name(Feature feature) {
  constexpr std::array<std::string_view, featureCount> names{
      "a lambda entered again under another environment",
      "a closure called twice",
      "a lambda entered while active",
      "a lambda entered under its own binder",
      "a tail call of the running closure",
      "a tail call of the running lambda with other captures",
      "deeply nested calls",
      "a function passed to itself",
      "a call of a closure that outlived its binder",
      "a result that outlives its binder",
      "several arguments at once",
      "missing arguments",
      "surplus arguments",
      "a partial application resumed",
      "a partial application resumed twice",
      "surplus arguments to a partial application",
      "a distant look-up",
      "a look-up of an entry",
      "a look-up within an entry",
      "a free index past the entries",
      "a shift under binders",
      "a beta-step under a binder",
      "a stuck call",
      "more arguments to a stuck call",
      "a computed argument used twice",
      "a discarded argument",
      "a discarded argument that diverges"};
  return names.at(static_cast<std::size_t>(feature));
}

Features possibleFeatures(const Domain& domain, Strategy strategy) {
  Features possible;
  possible.set();
  const auto ruleOut = [&](bool isImpossible, std::initializer_list<Feature> features) {
    for (const Feature feature : features) {
      if (isImpossible) possible.reset(static_cast<std::size_t>(feature));
    }
  };
  const bool isClosed = scopeUnder(strategy, domain.scope).isClosed();
  ruleOut(domain.entries == Entries::None, {Feature::LooksUpEntry, Feature::LooksUpNestedEntry});
  ruleOut(isClosed, {Feature::LooksPastEntries});
  ruleOut(isWeak(strategy), {Feature::StepsUnderBinder, Feature::ReentersUnderOwnBinder});
  ruleOut(isWeak(strategy) && isClosed,
          {Feature::ShiftsUnderBinder, Feature::SticksWithArguments, Feature::ExtendsStuckCall});
  ruleOut(strategy == Strategy::Applicative || domain.scope.isTyped(), {Feature::DiscardsLoop});
  ruleOut(domain.scope.isTyped(), {Feature::PassesItself});
  return possible;
}

}  // namespace closurecheck::detail
