#pragma once

#include <array>
#include <cstdint>
#include <optional>

namespace closurecheck::detail {

/// How often each rule of a machine has fired.
template <class Rule>
class RuleTally {
 public:
  std::optional<Rule> note(std::optional<Rule> rule) {
    if (rule) ++counts_[static_cast<std::size_t>(*rule)];
    return rule;
  }
  std::uint64_t of(Rule rule) const { return counts_[static_cast<std::size_t>(rule)]; }

 private:
  static constexpr std::size_t mostRules = 13;

  std::array<std::uint64_t, mostRules> counts_{};
};

}  // namespace closurecheck::detail
