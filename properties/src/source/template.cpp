#include "template.h"

#include "closurecheck/detail/text.h"
#include "closurecheck/errors.h"

namespace closurecheck::detail::source {
namespace {

constexpr std::array<std::string_view, static_cast<std::size_t>(Slot::None)> slotNames{
    "{name}",    "{names}", "{value}",    "{values}",    "{left}",       "{right}", "{test}",
    "{then}",    "{else}",  "{function}", "{arguments}", "{parameters}", "{body}",  "{result}",
    "{handler}", "{pair}",  "{first}",    "{second}",    "{list}",       "{items}", "{index}",
    "{index1}",  "{from}",  "{to}",       "{last}",      "{increment}",  "{each}",  "{lets}",
    "{effects}", "{lead}",  "{step}",     "{after}",     "{temp}",       "{label}"};

constexpr Slots repeatable{Slot::Name,   Slot::Names, Slot::First,
                           Slot::Second, Slot::Temp,  Slot::Label};

bool isInOnePair(std::string_view text) {
  int open = 0;
  for (const char& sign : text) {
    open += sign == '(' ? 1 : sign == ')' ? -1 : 0;
    if (open == 0) return sign == ')' && &sign == &text.back();
  }
  return false;
}

}  // namespace

std::string Slots::text() const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < slotNames.size(); ++i) {
    if (has(static_cast<Slot>(i))) names.emplace_back(slotNames.at(i));
  }
  if (names.size() < 2) return names.empty() ? "no hole" : names[0];
  const std::string last = names.back();
  names.pop_back();
  return joined(names, ", ") + " and " + last;
}

Template::Template(std::string_view text) {
  text = trimmed(text);
  isOneLine = text.find('\n') == std::string_view::npos;
  isEnclosed = isInOnePair(text);
  for (std::string indent; !text.empty();) {
    const auto* const known = std::find_if(slotNames.begin(), slotNames.end(),
                                           [&](auto name) { return text.starts_with(name); });
    if (known == slotNames.end()) {
      if (text[0] == '\n') indent = text.substr(1, text.find_first_not_of(" \t", 1) - 1);
      if (text[0] != '\r') pieces.back().before += text[0];
      text.remove_prefix(1);
      continue;
    }
    const auto slot = static_cast<Slot>(known - slotNames.begin());
    if (slots.has(slot) && !repeatable.has(slot))
      throw InvalidArgument(std::string(*known) + " can stand only once");
    slots = slots | Slots{slot};
    pieces.back().slot = slot;
    pieces.back().indent = indent;
    pieces.emplace_back();
    text.remove_prefix(known->size());
  }
}

}  // namespace closurecheck::detail::source
