#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "closurecheck/parse.h"

namespace closurecheck::detail {
namespace {

using namespace std::string_view_literals;

/// The encoding that a byte order mark names, or that zero bytes betray; null for UTF-8.
const char* wideEncodingOf(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view start = bytes.substr(0, 64);
  const std::size_t firstZero = start.find('\0');
  const auto zeros = static_cast<std::size_t>(std::count(start.begin(), start.end(), '\0'));
  if (bytes.size() % 2 != 0 || zeros * 8 <= start.size() || zeros * 2 > start.size())
    return nullptr;
  return firstZero % 2 == 1 ? "UTF-16LE" : "UTF-16BE";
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
  const char* encoding = wideEncodingOf(bytes);
  std::size_t unread = 0;
  if (encoding != nullptr) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
      throw ParseError(file, {}, std::string("this system cannot read ") + encoding);
    }
    std::string text(bytes.size() / 2 * 3 + 4, '\0');
    char* input = bytes.data();
    char* output = text.data();
    std::size_t room = text.size();
    unread = bytes.size();
    iconv(converter, &input, &unread, &output, &room);
    iconv_close(converter);
    text.resize(text.size() - room);
    bytes = std::move(text);
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  if (unread > 0) throw ParseError(file, endOf(bytes), std::string("broken ") + encoding);
  return bytes;
}

}  // namespace closurecheck::detail
