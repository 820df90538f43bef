#include "closurecheck/verdict.h"

#include "closurecheck/detail/text.h"

namespace closurecheck {

using detail::nameAt;

std::string_view name(Verdict verdict) {
  return nameAt(verdict, "passed", "failed", "inconclusive");
}
std::string_view name(Dimension dimension) {
  return nameAt(dimension, "text", "constants", "index", "steps", "entries", "nodes", "depth",
                "binders", "arguments", "batch", "height");
}
std::string_view name(Fate fate) {
  return nameAt(fate, "counterexample", "limit", "declined", "no-verdict");
}
std::string_view name(Repeats repeats) {
  return nameAt(repeats, "alone", "after-earlier", "sometimes", "before-later");
}

}  // namespace closurecheck
