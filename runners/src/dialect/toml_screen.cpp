// toml++ 3.3 and 3.4 recurse on the parts of a dotted key without a bound, and their test for white
// space is undefined for some letters outside ASCII. So no such text reaches them.

#include "toml_screen.h"

#include <bit>

#include "closurecheck/detail/text.h"
#include "closurecheck/errors.h"

namespace closurecheck::detail {
namespace {

constexpr std::size_t mostDots = 16;

bool isAscii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

class TomlScreen {
 public:
  TomlScreen(std::string_view text, const std::string& file) : text_(text), file_(file) {}

  std::string screened() {
    for (std::size_t dots = 0; at_ < text_.size();) {
      const char next = text_[at_];
      noteNumber(next);
      if (next == '"' || next == '\'') {
        // toml++ would take it for more of the number, and not for the start of a string.
        if (isInNumber_) refuse("a quote cannot be part of a number");
        copyString(next);
        continue;
      }
      if (!isAscii(next)) refuse("a sign outside ASCII can stand only between straight quotes");
      dots = next == '.' ? dots + 1 : std::string_view("=,\n").find(next) == text_.npos ? dots : 0;
      if (dots > mostDots) refuse("a key has too many parts");
      copy(next == '#' ? std::min(text_.find('\n', at_), text_.size()) - at_ : 1);
    }
    return std::move(out_);
  }

 private:
  void noteNumber(char next) {
    const auto isOneOf = [](char sign, std::string_view signs) {
      return signs.find(sign) != signs.npos;
    };
    if (next == '{' || (next == '[' && isInValue_)) brackets_ += next;
    if (isOneOf(next, "]}") && !brackets_.empty()) brackets_.pop_back();
    if (isOneOf(next, "{,\n")) isInValue_ = brackets_.ends_with('[');
    if (next == '=') isInValue_ = true;
    if (isOneOf(next, " \t\n,]}")) isInNumber_ = false;
    // A key may start with a digit too, and a quote may follow it.
    if (isInValue_ && at_ > 0 && isOneOf(text_[at_ - 1], " \t\n=[,") &&
        isOneOf(next, "0123456789+-"))
      isInNumber_ = true;
  }

  void copy(std::size_t bytes) {
    out_.append(text_.substr(at_, bytes));
    at_ = std::min(at_ + bytes, text_.size());
  }

  void copyString(char quote) {
    const bool isLong = text_.substr(at_).starts_with(std::string(3, quote));
    const std::string end(isLong ? 3 : 1, quote);
    copy(end.size());
    while (at_ < text_.size() && !text_.substr(at_).starts_with(end) &&
           (isLong || text_[at_] != '\n'))
      quote == '"' && text_[at_] == '\\' ? copyEscape(isLong) : copy(1);
    // A long string may end in up to two quotes of its own.
    copy(isLong ? std::min(text_.find_first_not_of(quote, at_), text_.size()) - at_ : 1);
  }

  /// The letter after a backslash that ends a line is written as an escape of its own.
  void copyEscape(bool isLong) {
    const std::size_t next = text_.find_first_not_of(" \t\r\n", at_ + 1);
    if (next == text_.npos || isAscii(text_[next])) return copy(2);
    if (!isLong || text_.find('\n', at_) > next)
      refuse("this is no escape; a backslash stays as it is between single quotes");
    copy(next - at_);
    const int length = std::countl_one(static_cast<unsigned char>(text_[at_]));
    std::uint32_t point = text_[at_] & (0x7F >> length);
    for (const char byte : text_.substr(at_ + 1, length - 1)) point = point << 6 | (byte & 0x3F);
    at_ = std::min(at_ + length, text_.size());
    out_ += "\\U";
    for (int shift = 28; shift >= 0; shift -= 4) out_ += "0123456789ABCDEF"[point >> shift & 0xF];
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    const std::string_view before = text_.substr(0, at_);
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    const Position position{
        static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')) + 1,
        static_cast<std::size_t>(std::count_if(line.begin(), line.end(),
                                               [](char byte) { return (byte & 0xC0) != 0x80; })) +
            1};
    throw ParseError(file_, position, keyOnLine(text_, position.line) + cause);
  }

  std::string_view text_;
  const std::string& file_;
  std::size_t at_ = 0;
  std::string out_;
  /// Those of the lists and inline tables that are open.
  std::string brackets_;
  bool isInValue_ = false;
  bool isInNumber_ = false;
};

}  // namespace

std::string screenedToml(std::string_view text, const std::string& file) {
  return TomlScreen(text, file).screened();
}

std::string keyOnLine(std::string_view text, std::size_t line) {
  constexpr std::size_t widestKey = 60;
  for (; line > 1; --line) text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
  text = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  if (text.find('=') == std::string_view::npos) return "";
  return cut(std::string(text.substr(0, text.find_first_of(" \t="))), widestKey) + ": ";
}

}  // namespace closurecheck::detail
