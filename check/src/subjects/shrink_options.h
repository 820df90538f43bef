#pragma once

#include <algorithm>
#include <vector>

#include "closurecheck/detail/engine/case_kind.h"
#include "closurecheck/shrink.h"

namespace closurecheck::detail {

/// Has `minimise` end and gather its values as a descent asks. `spell` makes a candidate of a
/// value. Both must outlive the options. `afterwards` gives what is sent with each group, to be
/// tried once no value fails.
template <class Value, class Spell>
ShrinkOptionsFor<Value> shrinkOptionsFor(
    const Descent& descent, const Spell& spell,
    const std::function<std::vector<Candidate>()>& afterwards = {}) {
  ShrinkOptionsFor<Value> options{descent.attempts, descent.isOver};
  if (!descent.prefetch) return options;
  options.groupSize = [&](const Value& like) {
    const Candidate spelled = spell(like);
    return descent.groupSize(spelled.empty() ? Candidate{descent.smallest.asked} : spelled);
  };
  options.prefetch = [&, afterwards](const std::vector<Value>& values) {
    std::vector<Candidate> group(values.size());
    std::transform(values.begin(), values.end(), group.begin(), spell);
    if (afterwards) {
      for (Candidate& later : afterwards()) group.push_back(std::move(later));
    }
    descent.prefetch(group);
  };
  options.peek = [&](const Value& value) { return descent.peek(spell(value)); };
  return options;
}

}  // namespace closurecheck::detail
