#include <ostream>

#include "closurecheck/detail/stack.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/print.h"
#include "closurecheck/u_state.h"

namespace closurecheck {
namespace {

std::string closingOf(const UOperation& operation, const UEnvironment& rest) {
  return std::string(", ")
      .append(std::to_string(operation.lifts()))
      .append(rest.empty() ? ")" : "), ");
}

void write(const UClosure& root, std::size_t width, std::string& text) {
  struct List {
    UEnvironment rest;
    std::string afterwards;
  };
  detail::Stack<List> lists;
  const auto open = [&](const UClosure& closure, std::string afterwards) {
    text.append("<").append(abbreviate(closure.term, width)).append(", [");
    lists.push({closure.environment, std::move(afterwards)});
  };
  open(root, "");
  while (!lists.empty() && text.size() <= width) {
    if (lists.top().rest.empty()) {
      text.append("]>").append(lists.pop().afterwards);
      continue;
    }
    const auto [operation, rest] = lists.top().rest.split();
    lists.top().rest = rest;
    text += '(';
    if (operation.isShift()) {
      text.append("shift").append(closingOf(operation, rest));
    } else {
      open(operation.closure(), closingOf(operation, rest));
    }
  }
}

}  // namespace

std::string abbreviate(const UState& state, std::size_t width) {
  std::string text;
  write(state.focus, width, text);
  for (auto next = state.stack.rbegin(); next != state.stack.rend() && text.size() <= width;
       ++next) {
    text += " : ";
    write(*next, width, text);
  }
  return detail::cut(text, width);
}

std::ostream& operator<<(std::ostream& out, const UState& state) {
  return out << abbreviate(state, detail::widestState);
}

}  // namespace closurecheck
