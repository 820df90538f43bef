#pragma once

// The classes of characters that every notation shares.

namespace closurecheck::detail {

inline bool isDigit(char32_t c) { return c >= '0' && c <= '9'; }
inline bool isLineBreak(char32_t c) { return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028; }
inline bool isInvisible(char32_t c) { return c == 0xFEFF || c == 0x200B || c == 0x2060; }

inline bool isSpace(char32_t c) {
  // 0x1A is the end-of-file mark that some Windows tools append.
  if (c < 0x80) return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == 0x1A;
  return c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000;
}

/// Latin, Greek and Cyrillic letters, and the underscore.
inline bool isLetter(char32_t c) {
  if (c < 0x80) return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  return c >= 0xC0 && c <= 0x52F && c != U'×' && c != U'÷' && c != U'λ';
}

inline bool continuesName(char32_t c) {
  return isLetter(c) || isDigit(c) || c == '\'' || c == U'′' || (c >= U'₀' && c <= U'₉');
}

}  // namespace closurecheck::detail
