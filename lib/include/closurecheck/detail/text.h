#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/detail/arithmetic.h"

namespace closurecheck::detail {

/// The width at which `operator<<` cuts a machine state, whose text can be exponentially long.
inline constexpr std::size_t widestState = 1'000'000;

inline constexpr char32_t notUtf8 = 0x110000;

struct Character {
  char32_t code;
  std::size_t bytes;
};

Character characterOutsideAsciiAt(std::string_view text);

/// The first of a text that is not empty. A byte that is no UTF-8 counts as one.
inline Character characterAt(std::string_view text) {
  const auto first = static_cast<unsigned char>(text[0]);
  return first < 0x80 ? Character{first, 1} : characterOutsideAsciiAt(text);
}

inline bool isDigit(char32_t c) { return c >= '0' && c <= '9'; }
inline bool isAsciiLetter(char32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// The whole characters that fit in so many bytes.
std::string_view firstBytesOf(std::string_view text, std::size_t most);

/// At most `width` bytes, ending in `...` if any were dropped.
inline std::string cut(std::string text, std::size_t width) {
  if (text.size() <= width) return text;
  return std::string(firstBytesOf(text, saturatingSubtract(width, 3))) + "...";
}

inline std::string_view trimmed(std::string_view text) {
  constexpr std::string_view spaces = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

/// The parts between blanks.
inline std::vector<std::string> wordsIn(std::string_view text) {
  std::vector<std::string> words;
  while (!(text = trimmed(text)).empty()) {
    words.emplace_back(text.substr(0, text.find_first_of(" \t\r\n")));
    text.remove_prefix(words.back().size());
  }
  return words;
}

/// The number that all of `text` spells, if it spells one that fits.
template <class Integer>
std::optional<Integer> integerIn(std::string_view text) {
  Integer number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number)
                                                                  : std::nullopt;
}

inline std::string joined(const std::vector<std::string>& words, const std::string& separator) {
  std::string text;
  for (const std::string& word : words)
    text.append(&word == words.data() ? "" : separator).append(word);
  return text;
}

/// "; did you mean X?" for the known word that is a slip of the hand away, or else nothing.
std::string didYouMean(std::string_view typed, const std::vector<std::string>& known);

[[noreturn]] void refuseChoice(const std::string& option, const std::string& text,
                               const std::vector<std::string>& names);

/// The place of `text` among `names`. Throws InvalidArgument, naming the option.
std::size_t readChoice(const std::string& option, const std::string& text,
                       const std::vector<std::string>& names);

/// A file's bytes as UTF-8 with no byte order mark. Only such a mark makes them UTF-16 or UTF-32.
/// Throws ParseError.
std::string toUtf8(std::string bytes, const std::string& file);

/// The name of an enumerator, given all names in their order.
template <class Enum, class... Names>
std::string_view nameAt(Enum value, Names... names) {
  return std::array{names...}.at(static_cast<std::size_t>(value));
}

}  // namespace closurecheck::detail
