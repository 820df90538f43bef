
#include "characters.h"

namespace closurecheck::detail {
namespace {

/// Empty for a character that looks like no other.
std::string plainFor(char32_t c) {
  constexpr char32_t letters = 26;
  if (c == U'′' || c == U'’' || c == U'ʹ' || c == U'ʼ') return "'";
  if (c == U'″') return "''";
  if (c == U'ℎ') return "h";
  if (c >= U'₀' && c <= U'₉') return {static_cast<char>('0' + (c - U'₀'))};
  if (c < U'𝐀' || c > U'𝚣') return "";
  const char32_t place = (c - U'𝐀') % (2 * letters);
  return {static_cast<char>(place < letters ? 'A' + place : 'a' + place - letters)};
}

}  // namespace

std::string plainSpellingOf(std::string_view name) {
  if (isAscii(name)) return std::string(name);
  std::string spelled;
  while (!name.empty()) {
    const auto [code, bytes] = characterAt(name);
    const std::string plain = plainFor(code);
    spelled += plain.empty() ? name.substr(0, bytes) : plain;
    name.remove_prefix(bytes);
  }
  return spelled;
}

}  // namespace closurecheck::detail
