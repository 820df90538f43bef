#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "token.h"

namespace closurecheck::detail {

inline constexpr std::string_view latexLambda = "\\lambda";

struct LatexMark {
  std::size_t bytes;
  /// Empty for what only spaces, groups or styles the formula.
  std::optional<TokenKind> kind;
};

/// The command or special character that `text` starts with.
std::optional<LatexMark> latexMarkAt(std::string_view text);

}  // namespace closurecheck::detail
