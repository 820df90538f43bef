#include "values.h"

#include <algorithm>

namespace closurecheck::cli {

std::vector<Size> readSizes(const std::string& option, const std::string& text) {
  constexpr Size mostSizes = 10'000;
  std::vector<Size> sizes;
  for (const std::string& range : splitAt(',', text)) {
    const std::size_t colon = std::min(range.find(':'), range.size());
    const std::size_t dots = std::min(range.find(".."), colon);
    const Size first = detail::readWholeNumber(option, range.substr(0, dots));
    const Size last =
        dots < colon ? detail::readWholeNumber(option, range.substr(dots + 2, colon - dots - 2))
                     : first;
    const Size step =
        colon < range.size() ? detail::readWholeNumber(option, range.substr(colon + 1)) : 1;
    if (last < first || step == 0)
      detail::refuseValue(option, "a rising range such as 10..100:10", range);
    if ((last - first) / step >= mostSizes)
      detail::refuseValue(option, "at most the limit of 10000 sizes in a range", range);
    for (Size i = 0; i <= (last - first) / step; ++i) sizes.push_back(first + i * step);
  }
  std::sort(sizes.begin(), sizes.end());
  sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
  return sizes;
}

std::optional<Syntax> readAnswerSyntax(const std::string& option, const std::string& text) {
  if (text == "same") return std::nullopt;
  if (const std::optional<Syntax> syntax = syntaxNamed(text)) return syntax;
  std::vector<std::string> names = detail::syntaxNames();
  names.emplace_back("same");
  detail::refuseChoice(option, text, names);
}

std::vector<std::string> splitAt(char separator, const std::string& text) {
  std::vector<std::string> parts(1);
  for (const char character : text) {
    if (character == separator) {
      parts.emplace_back();
    } else {
      parts.back() += character;
    }
  }
  return parts;
}

}  // namespace closurecheck::cli
