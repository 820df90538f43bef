#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <vector>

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

/// A file's bytes as UTF-8 with no byte order mark. Throws ParseError.
std::string toUtf8(std::string bytes, const std::string& file);

/// The name of an enumerator, given all names in their order.
template <class Enum, class... Names>
std::string_view nameAt(Enum value, Names... names) {
  return std::array{names...}.at(static_cast<std::size_t>(value));
}

}  // namespace closurecheck::detail
