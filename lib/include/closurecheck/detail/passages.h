#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/errors.h"

namespace closurecheck::detail {

/// The text of one case of a file, with the `--` comment on its last line if there is one.
struct Passage {
  std::string_view text;
  std::size_t line;
};

/// Whether a text without comments could be a case in binary lambda calculus.
bool looksLikeBits(std::string_view text);

/// Splits a text where the readers of closures and of programs end a case. Throws ParseError.
std::vector<Passage> passagesOf(std::string_view text, const std::string& file);

}  // namespace closurecheck::detail
