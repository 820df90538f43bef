#include <array>

#include "closurecheck/detail/behaviour.h"

namespace closurecheck::detail {

std::string_view name(Deed deed) {
  constexpr std::array<std::string_view, deedCount> names{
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
  return names.at(static_cast<std::size_t>(deed));
}

Deeds possibleDeeds(const Domain& domain, Strategy strategy) {
  Deeds possible;
  possible.set();
  const auto ruleOut = [&](bool isImpossible, std::initializer_list<Deed> deeds) {
    for (const Deed deed : deeds) {
      if (isImpossible) possible.reset(static_cast<std::size_t>(deed));
    }
  };
  const bool isClosed = scopeUnder(strategy, domain.scope).isClosed();
  ruleOut(domain.entries == Entries::None, {Deed::LooksUpEntry, Deed::LooksUpNestedEntry});
  ruleOut(isClosed, {Deed::LooksPastEntries});
  ruleOut(isWeak(strategy), {Deed::StepsUnderBinder, Deed::ReentersUnderOwnBinder});
  ruleOut(isWeak(strategy) && isClosed,
          {Deed::ShiftsUnderBinder, Deed::SticksWithArguments, Deed::ExtendsStuckCall});
  ruleOut(strategy == Strategy::Applicative || domain.scope.isTyped(), {Deed::DiscardsLoop});
  ruleOut(domain.scope.isTyped(), {Deed::PassesItself});
  return possible;
}

}  // namespace closurecheck::detail
