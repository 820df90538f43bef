#pragma once

#include <vector>

#include "closurecheck/detail/dialects/source.h"

namespace closurecheck::detail {

/// A program of this size has few spellings and few smaller programs left to try.
inline constexpr Size largestNearlyDone = 30;

/// Spellings with some of the idioms of one, or with plainer names, the plainest first. They are
/// meant to be tried in one group, so for a program of a larger size there are fewer.
std::vector<source::Spelling> plainerSpellings(const source::Spelling& spelling, Size size);

/// Spellings in which fewer sorts of variable reuse names, the fewest first.
std::vector<source::Spelling> withNewerNames(const source::Source& written);

}  // namespace closurecheck::detail
