#include "values.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace closurecheck::cli {
namespace {

[[noreturn]] void refuse(const std::string& option, const std::string& wanted,
                         const std::string& text) {
  throw InvalidArgument(option + " takes " + wanted + ", not '" + text + "'");
}

template <class Number>
bool readsAs(const std::string& text, Number& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

}  // namespace

std::uint64_t readWholeNumber(const std::string& option, const std::string& text) {
  std::uint64_t number = 0;
  if (!readsAs(text, number)) {
    refuse(option, "a whole number from 0 to the limit of " + std::to_string(detail::unbounded),
           text);
  }
  return number;
}

double readNumber(const std::string& option, const std::string& text) {
  double number = 0;
  if (!readsAs(text, number) || !std::isfinite(number))
    refuse(option, "a number such as 0.5", text);
  return number;
}

Syntax readSyntax(const std::string& option, const std::string& text) {
  const std::optional<Syntax> syntax = syntaxNamed(text);
  if (!syntax) refuse(option, std::string("one of ") + syntaxNames, text);
  return *syntax;
}

Shard readShard(const std::string& option, const std::string& text) {
  const std::size_t slash = text.find('/');
  Shard shard;
  if (slash == std::string::npos || !readsAs(text.substr(0, slash), shard.index) ||
      !readsAs(text.substr(slash + 1), shard.count)) {
    refuse(option, "a part and a number of parts, such as 1/4", text);
  }
  return shard;
}

std::vector<Size> readSizes(const std::string& option, const std::string& text) {
  constexpr Size mostSizes = 10'000;
  std::vector<Size> sizes;
  for (const std::string& range : splitAtCommas(text)) {
    const std::size_t colon = std::min(range.find(':'), range.size());
    const std::size_t dots = std::min(range.find(".."), colon);
    const Size first = readWholeNumber(option, range.substr(0, dots));
    const Size last =
        dots < colon ? readWholeNumber(option, range.substr(dots + 2, colon - dots - 2)) : first;
    const Size step = colon < range.size() ? readWholeNumber(option, range.substr(colon + 1)) : 1;
    if (last < first || step == 0) refuse(option, "a rising range such as 10..100:10", range);
    if ((last - first) / step >= mostSizes)
      refuse(option, "at most the limit of 10000 sizes in a range", range);
    for (Size i = 0; i <= (last - first) / step; ++i) sizes.push_back(first + i * step);
  }
  std::sort(sizes.begin(), sizes.end());
  sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
  return sizes;
}

std::vector<std::string> splitAtCommas(const std::string& text) {
  std::vector<std::string> parts(1);
  for (const char character : text) {
    if (character == ',') {
      parts.emplace_back();
    } else {
      parts.back() += character;
    }
  }
  return parts;
}

std::size_t readChoice(const std::string& option, const std::string& text,
                       const std::vector<std::string>& names) {
  const auto found = std::find(names.begin(), names.end(), text);
  if (found == names.end()) refuse(option, "one of " + joined(names, ", "), text);
  return static_cast<std::size_t>(found - names.begin());
}

std::string joined(const std::vector<std::string>& words, const std::string& separator) {
  std::string text;
  for (const std::string& word : words)
    text.append(&word == words.data() ? "" : separator).append(word);
  return text;
}

}  // namespace closurecheck::cli
