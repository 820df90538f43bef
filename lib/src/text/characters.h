#pragma once

// The classes of characters that every notation shares.

#include <bit>
#include <string_view>

namespace closurecheck::detail {

inline constexpr char32_t notUtf8 = 0x110000;

struct Character {
  char32_t code;
  std::size_t bytes;
};

/// The first of a text that is not empty.
inline Character characterAt(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const auto bytes = static_cast<std::size_t>(std::countl_one(lead));
  if (bytes < 2 || bytes > 4 || bytes > text.size()) return {notUtf8, 1};
  char32_t code = lead & (0x7FU >> bytes);
  for (std::size_t i = 1; i < bytes; ++i) {
    if ((text[i] & 0xC0) != 0x80) return {notUtf8, 1};
    code = (code << 6) | static_cast<char32_t>(text[i] & 0x3F);
  }
  return code < 0x80 ? Character{notUtf8, 1} : Character{code, bytes};
}

inline bool isDigit(char32_t c) { return c >= '0' && c <= '9'; }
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

inline bool isAsciiLetter(char32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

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

}  // namespace closurecheck::detail
