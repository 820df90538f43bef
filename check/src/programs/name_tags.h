#pragma once

#include "closurecheck/detail/program_forms.h"
#include "closurecheck/program_text.h"

namespace closurecheck::detail {

inline constexpr unsigned lowerBits = 16;
inline constexpr std::uint32_t mostTagged = (1U << lowerBits) - 1;

/// Carries the names of a program through shrinking, in the upper half of each binder's tag.
class NameTags {
 public:
  explicit NameTags(programs::VariableNames names) : names_(std::move(names)) {}

  /// For the program that has these names. It keeps the lower half of each tag.
  Program tagged(const Program& program) const {
    if (names_.empty()) return program;
    programs::Node body = program.body();
    programs::detail::forEachNode(body, [](programs::Node& node) {
      // A move may turn a use into a binder, so both have the name.
      if (hasVariable(node.form) && node.variable < mostTagged)
        node.tag |= (node.variable + 1) << lowerBits;
    });
    return Program::untyped(std::move(body));
  }

  /// For a program that was made from that one. Empty if that had no names.
  programs::VariableNames namesOf(const Program& program) const {
    if (names_.empty()) return {};
    programs::VariableNames wished(program.variables().size());
    programs::detail::forEachNode(program.body(), [&](const programs::Node& node) {
      const std::uint32_t number = node.tag >> lowerBits;
      if (!hasVariable(node.form) || number == 0 || number > names_.size()) return;
      std::string& wish = wished[node.variable];
      if (wish.empty() || !programs::detail::namesVariable(node)) wish = names_[number - 1];
    });
    return programs::detail::namesLike(program, std::move(wished));
  }

 private:
  programs::VariableNames names_;
};

}  // namespace closurecheck::detail
