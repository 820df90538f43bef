#pragma once

#include <string>

#include "closurecheck/detail/arithmetic.h"

namespace closurecheck::detail {

/// The width at which `operator<<` cuts a machine state, whose text can be exponentially long.
inline constexpr std::size_t widestState = 1'000'000;

/// At most `width` bytes, ending in `...` if any were dropped. Never splits a UTF-8 character.
inline std::string cut(std::string text, std::size_t width) {
  if (text.size() <= width) return text;
  std::size_t length = saturatingSubtract(width, 3);
  while (length > 0 && (text[length] & 0xC0) == 0x80) --length;
  text.resize(length);
  return text + "...";
}

}  // namespace closurecheck::detail
