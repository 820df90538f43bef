#pragma once

#include "closurecheck/detail/dialects/language.h"

namespace closurecheck::detail::source {

inline const std::vector<std::string> reachNames{"after", "own", "block", "function"};

/// Adds the idioms of one construct. Throws ParseError.
void readIdioms(Keys& keys, Construct construct, Language& language);

/// Throws InvalidArgument unless the text has just these holes.
Pattern patternWith(std::string_view text, Holes holes);

}  // namespace closurecheck::detail::source
