#include "closurecheck/fold.h"
#include "closurecheck/tuning.h"

namespace closurecheck {
namespace {

using Counts = PerFeature<std::uint64_t>;

void addTerm(const Term& term, Counts& counts) {
  // The fold's result says whether a subterm is an abstraction.
  fold(
      term,
      [&](Index index) {
        counts.successors += index;
        return false;
      },
      [&](bool /*body*/) {
        ++counts.abstractions;
        return true;
      },
      [&](bool functionIsAbstraction, bool /*argument*/) {
        ++counts.applications;
        counts.redexes += functionIsAbstraction ? 1 : 0;
        return false;
      });
}

void addClosure(const Closure& closure, Counts& counts) {
  using Nothing = std::monostate;
  fold<Nothing>(closure, [&](const Term& term, const std::vector<Nothing>& /*entries*/) {
    ++counts.closures;
    addTerm(term, counts);
    return Nothing();
  });
}

}  // namespace

PerFeature<std::uint64_t> featuresOf(const Value& value) {
  Counts counts{};
  if (const auto* term = std::get_if<Term>(&value)) addTerm(*term, counts);
  if (const auto* closure = std::get_if<Closure>(&value)) addClosure(*closure, counts);
  if (const auto* environment = std::get_if<Environment>(&value)) {
    for (const Closure& entry : *environment) addClosure(entry, counts);
  }
  return counts;
}

}  // namespace closurecheck
