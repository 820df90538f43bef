#pragma once

// The grammar of programs, as a table with a row for each form.

#include <optional>
#include <span>

#include "closurecheck/program.h"

namespace closurecheck::programs::detail {

using namespace closurecheck::detail;

enum class Sort : char {
  Expression = 'e',
  Test = 't',
  Spread = '@',
  Statement = 's',
  Body = 'b',
  Parameter = 'p',
};

struct FormRule {
  static constexpr std::size_t all = SIZE_MAX;

  std::string_view word;
  Sort sort;
  /// A letter for the sort of each part. One with a `*` after it stands for any number of parts.
  std::string_view parts;
  /// How many of the first parts are evaluated, from left to right, before its own rule applies.
  std::size_t operands = 0;
  std::optional<Feature> feature = {};
  bool hasVariable = false;
};

inline constexpr auto formRules = std::to_array<FormRule>({
    {"number", Sort::Expression, ""},
    {"variable", Sort::Expression, "", 0, {}, true},
    {"+", Sort::Expression, "ee", 2},
    {"-", Sort::Expression, "ee", 2},
    {"choose", Sort::Expression, "tee", 1},
    {"fun", Sort::Expression, "p*be"},
    {"call", Sort::Expression, "ee*", FormRule::all},
    {"pair", Sort::Expression, "ee", 2, Feature::Data},
    {"first", Sort::Expression, "e", 1, Feature::Data},
    {"second", Sort::Expression, "e", 1, Feature::Data},
    {"list", Sort::Expression, "e*", FormRule::all, Feature::Rest},
    {"length", Sort::Expression, "e", 1, Feature::Rest},
    {"item", Sort::Expression, "ee", 2, Feature::Rest},
    {"<", Sort::Test, "ee", 2},
    {"<=", Sort::Test, "ee", 2},
    {"=", Sort::Test, "ee", 2},
    {"spread", Sort::Spread, "e", 1, Feature::Rest},
    {"let", Sort::Statement, "e", 1, {}, true},
    {"emit", Sort::Statement, "e", 1},
    {"do", Sort::Statement, "e", 1},
    {"if", Sort::Statement, "tbb", 1},
    {"set", Sort::Statement, "e", 1, Feature::Assignment, true},
    {"block", Sort::Statement, "b", 0, Feature::Blocks},
    {"for", Sort::Statement, "eeb", 2, Feature::Loops, true},
    {"while", Sort::Statement, "tb", 0, Feature::Loops},
    {"break", Sort::Statement, "", 0, Feature::Loops},
    {"continue", Sort::Statement, "", 0, Feature::Loops},
    {"rec", Sort::Statement, "ss*", 0, Feature::Recursion},
    {"return", Sort::Statement, "e", 0, Feature::Return},
    {"throw", Sort::Statement, "e", 1, Feature::Exceptions},
    {"try", Sort::Statement, "bb", 0, Feature::Exceptions, true},
    {"unpack", Sort::Statement, "epp", 1, Feature::Data},
    {"set-first", Sort::Statement, "ee", 2, Feature::Data},
    {"set-second", Sort::Statement, "ee", 2, Feature::Data},
    {"body", Sort::Body, "s*"},
    {"default", Sort::Parameter, "e*", 0, {}, true},
    {"rest", Sort::Parameter, "", 0, Feature::Rest, true},
});
static_assert(formRules.size() == static_cast<std::size_t>(Form::Rest) + 1);

constexpr const FormRule& ruleOf(Form form) { return formRules[static_cast<std::size_t>(form)]; }
constexpr Sort sortOf(const Node& node) { return ruleOf(node.form).sort; }

inline std::span<const Node> operandsOf(const Node& node) {
  return {node.parts.data(), std::min(ruleOf(node.form).operands, node.parts.size())};
}

/// The parts of a function.
inline std::span<const Node> parametersOf(const Node& function) {
  return {function.parts.data(), function.parts.size() - 2};
}
template <class AnyNode>
AnyNode& bodyOf(AnyNode& function) {
  return function.parts[function.parts.size() - 2];
}

inline bool namesVariable(const Node& node) {
  return node.form == Form::Variable || node.form == Form::Set;
}
inline bool bindsVariable(const Node& node) {
  return ruleOf(node.form).hasVariable && !namesVariable(node);
}
/// Whether a statement binds variables for those that follow it.
inline bool isDeclaration(const Node& node) {
  return node.form == Form::Let || node.form == Form::Rec || node.form == Form::Unpack;
}

/// Calls `visit` on a node, and then on those below it in the order of its parts.
template <class AnyNode, class Visit>
void forEachNode(AnyNode& node, const Visit& visit) {
  visit(node);
  for (AnyNode& part : node.parts) forEachNode(part, visit);
}

/// Rest and default parameters need several parameters, so they go where those go.
constexpr Features withDependants(Features without) {
  return without.has(Feature::Arity) ? without | Features{Feature::Rest, Feature::Defaults}
                                     : without;
}

}  // namespace closurecheck::programs::detail
