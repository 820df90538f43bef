#pragma once

#include <algorithm>
#include <climits>
#include <string>
#include <string_view>

namespace closurecheck::detail {

inline bool isAscii(std::string_view text) {
  return std::all_of(text.begin(), text.end(),
                     [](unsigned char byte) { return byte <= SCHAR_MAX; });
}

/// A name with straight primes, plain digits for subscripts, and plain letters for mathematical
/// ones. Text that is pasted from a paper and then edited has both spellings.
std::string plainSpellingOf(std::string_view name);

}  // namespace closurecheck::detail
