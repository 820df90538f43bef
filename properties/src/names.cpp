#include "closurecheck/options.h"
#include "closurecheck/report.h"

namespace closurecheck {
namespace {

template <class Enum, class... Names>
std::string_view nth(Enum value, Names... names) {
  return std::array{names...}.at(static_cast<std::size_t>(value));
}

}  // namespace

std::string_view name(Comparison comparison) {
  return nth(comparison, "exact", "beta", "beta-eta");
}
std::string_view name(Input input) { return nth(input, "closure", "term"); }
std::string_view name(Generator generator) {
  return nth(generator, "all", "exhaustive", "uniform", "live");
}
std::string_view name(OnLimit policy) { return nth(policy, "learn", "fail"); }
std::string_view name(Names names) {
  return nth(names, "any", "alphanumeric", "letters", "letter");
}
std::string_view name(Verdict verdict) { return nth(verdict, "passed", "failed", "inconclusive"); }
std::string_view name(Dimension dimension) {
  return nth(dimension, "text", "index", "steps", "entries", "nodes", "depth", "binders",
             "arguments", "batch", "height");
}
std::string_view name(Fate fate) {
  return nth(fate, "counterexample", "limit", "declined", "no-verdict");
}
std::string_view name(Repeats repeats) {
  return nth(repeats, "alone", "after-earlier", "sometimes");
}

}  // namespace closurecheck
