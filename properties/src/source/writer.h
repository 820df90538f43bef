#pragma once

// A program as the source text of a real language. It is lowered to the constructs that the
// language has, each of those is written in an idiom that fits it, and the variables are named.

#include "closurecheck/detail/execution.h"
#include "spelling.h"

namespace closurecheck::detail::source {

struct Source {
  std::string text;
  /// What was used of the spelling that was asked for. It gives the same text.
  Spelling spelling;
  /// How deeply its idioms nest.
  std::size_t depth = 0;
  /// As `Speller::granted`.
  std::vector<std::size_t> granted = {};
};

/// With `random`, idioms are drawn. The program must have no feature that the language lacks.
/// Throws as `lower` does.
Source writeSource(const Program& program, const Language& language, const Spelling& spelling,
                   Random* random = nullptr);

/// The same in the spelling of the note that `stored`, the text of the program, may have. Throws
/// InvalidArgument with the words of the note that cannot be followed.
Source writeAsNoted(const Program& program, const Language& language, std::string_view stored,
                    bool keepsTailCalls);

/// Where tail calls are demanded, a program keeps them if it makes so long a chain that a stack
/// could tell. Any other may have the idioms that lose them.
bool hasTailChain(const programs::detail::Execution& run);

}  // namespace closurecheck::detail::source
