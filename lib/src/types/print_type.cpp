#include <ostream>

#include "closurecheck/detail/stack.h"
#include "closurecheck/print.h"
#include "closurecheck/types.h"

namespace closurecheck {

std::string print(const SimpleType& type) {
  constexpr Index letters = 26;
  std::string text;
  detail::Stack<std::pair<std::string_view, std::optional<SimpleType>>> pieces;
  pieces.push({"", type});
  while (!pieces.empty()) {
    const auto [before, part] = pieces.pop();
    text += before;
    if (text.size() > longestText) {
      throw LimitExceeded(Limit::Fixed, "the text of a type is past the fixed limit of " +
                                            std::to_string(longestText) + " bytes");
    }
    if (!part) continue;
    if (part->isArrow()) {
      const bool isNested = part->from().isArrow();
      pieces.push({isNested ? ") -> " : " -> ", part->to()});
      pieces.push({isNested ? "(" : "", part->from()});
    } else {
      text += static_cast<char>('a' + part->number() % letters);
      if (part->number() >= letters) text += std::to_string(part->number() / letters);
    }
  }
  return text;
}

std::ostream& operator<<(std::ostream& out, const SimpleType& type) { return out << print(type); }

}  // namespace closurecheck
