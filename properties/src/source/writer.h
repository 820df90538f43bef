#pragma once

// A program as the source text of a real language. It is lowered to the constructs that the
// language has, each of those is written in an idiom that fits it, and the variables are named.

#include "spelling.h"

namespace closurecheck::detail::source {

struct Source {
  std::string text;
  /// What was used of the spelling that was asked for. It gives the same text.
  Spelling spelling;
  /// How deeply its idioms nest.
  std::size_t depth = 0;
};

/// With `random`, idioms are drawn. The program must have no feature that the language lacks.
/// Throws as `lower` does.
Source writeSource(const Program& program, const Language& language, const Spelling& spelling,
                   Random* random = nullptr);

}  // namespace closurecheck::detail::source
