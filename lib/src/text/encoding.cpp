
#include <utf8.h>
#include <bit>
#include <climits>
#include <cstring>
#include "closurecheck/detail/text.h"
#include "closurecheck/errors.h"

namespace closurecheck::detail {

namespace {

using namespace std::string_view_literals;

Position endOf(std::string_view text) {
  Position end;
  for (; !text.empty(); text.remove_prefix(characterAt(text).bytes))
    end = text[0] == '\n' ? Position{end.line + 1, 1} : Position{end.line, end.column + 1};
  return end;
}

/// `Unit` is `char16_t` for UTF-16, and `char32_t` for UTF-32.
template <class Unit>
std::string fromUnits(std::string bytes, std::endian order, const std::string& file) {
  std::vector<Unit> units(bytes.size() / sizeof(Unit));
  for (std::size_t i = 0; i < units.size(); ++i) {
    char* const unit = bytes.data() + i * sizeof(Unit);
    if (order != std::endian::native) std::reverse(unit, unit + sizeof(Unit));
    std::memcpy(&units[i], unit, sizeof(Unit));
  }
  std::string text;
  try {
    // The first unit is the byte order mark.
    if constexpr (std::is_same_v<Unit, char16_t>) {
      utf8::utf16to8(units.begin() + 1, units.end(), std::back_inserter(text));
    } else {
      utf8::utf32to8(units.begin() + 1, units.end(), std::back_inserter(text));
    }
    if (bytes.size() % sizeof(Unit) == 0) return text;
  } catch (const utf8::exception&) {
    // The text ends where the error is.
  }
  throw ParseError(file, endOf(text),
                   "broken UTF-" + std::to_string(CHAR_BIT * sizeof(Unit)) +
                       (order == std::endian::big ? "BE" : "LE"));
}

}  // namespace

Character characterOutsideAsciiAt(std::string_view text) {
  constexpr std::size_t longestCharacter = 4;
  text = text.substr(0, longestCharacter);
  if (utf8::find_invalid(text.begin(), text.end()) == text.begin()) return {notUtf8, 1};
  std::string_view::iterator end = text.begin();
  const char32_t code = utf8::unchecked::next(end);
  return {code, static_cast<std::size_t>(end - text.begin())};
}

std::string_view firstBytesOf(std::string_view text, std::size_t most) {
  if (text.size() <= most) return text;
  std::size_t length = 0;
  for (std::size_t next = 0; next <= most; next += characterAt(text.substr(next)).bytes)
    length = next;
  return text.substr(0, length);
}

std::string toUtf8(std::string bytes, const std::string& file) {
  using enum std::endian;
  if (bytes.starts_with("\xFF\xFE\0\0"sv))
    return fromUnits<char32_t>(std::move(bytes), little, file);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return fromUnits<char32_t>(std::move(bytes), big, file);
  if (bytes.starts_with("\xFF\xFE")) return fromUnits<char16_t>(std::move(bytes), little, file);
  if (bytes.starts_with("\xFE\xFF")) return fromUnits<char16_t>(std::move(bytes), big, file);
  if (utf8::starts_with_bom(bytes.begin(), bytes.end())) bytes.erase(0, sizeof(utf8::bom));
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    throw ParseError(
        file, endOf(std::string_view(bytes).substr(0, zero)),
        "found the byte 0x00, a control character; UTF-16 and UTF-32 need a byte order mark");
  }
  return bytes;
}

}  // namespace closurecheck::detail
