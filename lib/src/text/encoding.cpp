#include <algorithm>
#include <string_view>
#include <utility>

#include "closurecheck/detail/text.h"
#include "closurecheck/parse.h"

namespace closurecheck::detail {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::size_t unitBytes;
  bool isBigEndian;

  std::string name() const {
    return "UTF-" + std::to_string(8 * unitBytes) + (isBigEndian ? "BE" : "LE");
  }
};

/// The encoding that a byte order mark names, or that zero bytes betray; none for UTF-8.
std::optional<WideEncoding> wideEncodingOf(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return WideEncoding{4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return WideEncoding{4, true};
  if (bytes.starts_with("\xFF\xFE")) return WideEncoding{2, false};
  if (bytes.starts_with("\xFE\xFF")) return WideEncoding{2, true};
  const std::string_view start = bytes.substr(0, 64);
  const std::size_t firstZero = start.find('\0');
  const auto zeros = static_cast<std::size_t>(std::count(start.begin(), start.end(), '\0'));
  if (bytes.size() % 2 != 0 || zeros * 8 <= start.size() || zeros * 2 > start.size())
    return std::nullopt;
  return WideEncoding{2, firstZero % 2 == 0};
}

void appendUtf8(char32_t code, std::string& text) {
  constexpr std::array<char32_t, 3> ends{0x80, 0x800, 0x10000};
  constexpr std::array<unsigned char, 4> leads{0, 0xC0, 0xE0, 0xF0};
  auto more =
      static_cast<std::size_t>(std::upper_bound(ends.begin(), ends.end(), code) - ends.begin());
  text += static_cast<char>(leads.at(more) | (code >> (6 * more)));
  while (more-- > 0) text += static_cast<char>(0x80 | ((code >> (6 * more)) & 0x3F));
}

/// Converts as far as it can, and says whether that was all. A static binary cannot load the tables
/// of iconv, and the standard library has deprecated its converters.
bool convert(std::string_view bytes, WideEncoding encoding, std::string& text) {
  constexpr char32_t firstHigh = 0xD800;
  constexpr char32_t firstLow = 0xDC00;
  constexpr char32_t pastLow = 0xE000;
  constexpr char32_t pastUnicode = 0x110000;
  const auto takeUnit = [&] {
    if (bytes.size() < encoding.unitBytes) return pastUnicode;
    char32_t unit = 0;
    for (std::size_t i = 0; i < encoding.unitBytes; ++i)
      unit = (unit << 8) | static_cast<unsigned char>(
                               bytes[encoding.isBigEndian ? i : encoding.unitBytes - 1 - i]);
    bytes.remove_prefix(encoding.unitBytes);
    return unit;
  };
  while (!bytes.empty()) {
    char32_t code = takeUnit();
    if (encoding.unitBytes == 2 && code >= firstHigh && code < firstLow) {
      const char32_t low = takeUnit();
      if (low < firstLow || low >= pastLow) return false;
      code = 0x10000 + ((code - firstHigh) << 10) + (low - firstLow);
    }
    if (code >= pastUnicode || (code >= firstHigh && code < pastLow)) return false;
    appendUtf8(code, text);
  }
  return true;
}

Position endOf(std::string_view text) {
  Position end;
  for (const char byte : text) {
    if (byte == '\n') {
      end = {end.line + 1, 1};
    } else if ((byte & 0xC0) != 0x80) {
      ++end.column;
    }
  }
  return end;
}

}  // namespace

std::string toUtf8(std::string bytes, const std::string& file) {
  const std::optional<WideEncoding> encoding = wideEncodingOf(bytes);
  const std::string wide = encoding ? std::exchange(bytes, {}) : "";
  const bool isWhole = !encoding || convert(wide, *encoding, bytes);
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  if (!isWhole) throw ParseError(file, endOf(bytes), "broken " + encoding->name());
  return bytes;
}

}  // namespace closurecheck::detail
