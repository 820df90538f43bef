#include "markup.h"

#include "json.h"

namespace closurecheck::cli {

std::string escaped(const std::string& text) {
  const std::string valid = validUtf8(text);
  std::string out;
  for (const char character : valid) {
    switch (character) {
      case '&': out += "&amp;"; break;
      case '<': out += "&lt;"; break;
      case '>': out += "&gt;"; break;
      case '"': out += "&quot;"; break;
      case '\n':
      case '\t': out += character; break;
      default: out += static_cast<unsigned char>(character) < ' ' ? '?' : character;
    }
    // XML has no way to write U+FFFE and U+FFFF, so they become U+FFFD.
    if (out.ends_with("\xEF\xBF\xBE") || out.ends_with("\xEF\xBF\xBF")) out.back() = '\xBD';
  }
  return out;
}

}  // namespace closurecheck::cli
