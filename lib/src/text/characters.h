#pragma once

// The classes of characters that every notation shares.

#include <algorithm>
#include <climits>
#include <string>
#include <string_view>

#include "closurecheck/detail/text.h"

namespace closurecheck::detail {

inline bool isLineBreak(char32_t c) { return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028; }
inline bool isInvisible(char32_t c) { return c == 0xFEFF || c == 0x200B || c == 0x2060; }

inline bool isSpace(char32_t c) {
  // 0x1A is the end-of-file mark that some Windows tools append.
  if (c < 0x80) return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == 0x1A;
  return c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000;
}

/// The Greek letter, and its bold and italic forms that come out of a PDF.
inline bool isLambda(char32_t c) {
  return c == U'λ' || c == U'𝛌' || c == U'𝜆' || c == U'𝝀' || c == U'𝝺' || c == U'𝞴';
}

/// Latin, Greek, Cyrillic and mathematical letters, and the underscore.
inline bool isLetter(char32_t c) {
  if (c < 0x80) return isAsciiLetter(c) || c == '_';
  const bool isMathematical = (c >= U'𝐀' && c <= U'𝟋') || c == U'ℎ';
  return (isMathematical || (c >= 0xC0 && c <= 0x52F && c != U'×' && c != U'÷')) && !isLambda(c);
}

/// What follows a letter and tells it from others: digits, primes and subscripts.
inline bool isDecoration(char32_t c) {
  if (c < 0x80) return isDigit(c) || c == '\'';
  return c == U'′' || c == U'″' || c == U'’' || (c >= U'₀' && c <= U'₉') ||
         (c >= U'ₐ' && c <= U'ₜ') || (c >= U'ᵢ' && c <= U'ᵥ') || c == U'ⱼ';
}

inline bool continuesName(char32_t c) { return isLetter(c) || isDecoration(c); }

inline bool isAscii(std::string_view text) {
  return std::all_of(text.begin(), text.end(),
                     [](unsigned char byte) { return byte <= SCHAR_MAX; });
}

/// A name with straight primes, plain digits for subscripts, and plain letters for mathematical
/// ones. Text that is pasted from a paper and then edited has both spellings.
std::string plainSpellingOf(std::string_view name);

}  // namespace closurecheck::detail
