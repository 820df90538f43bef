#include "closurecheck/krivine.h"

#include <ostream>

#include "closurecheck/detail/text.h"
#include "closurecheck/print.h"
#include "closurecheck/read_back.h"

namespace closurecheck {

std::string_view name(KrivineRule rule) {
  constexpr std::array names{"App", "Abs", "Zero", "Succ", "Fetch"};
  return names.at(static_cast<std::size_t>(rule));
}

std::optional<KrivineRule> step(KrivineState& state, Lookup lookup) {
  const Term& term = state.focus.term();
  const Environment& entries = state.focus.environment();
  if (term.isApplication()) {
    state = {{term.function(), entries}, {{term.argument(), entries}, std::move(state.stack)}};
    return KrivineRule::App;
  }
  if (term.isAbstraction()) {
    if (state.stack.empty()) return std::nullopt;
    state = {{term.body(), {state.stack.front(), entries}}, state.stack.rest()};
    return KrivineRule::Abs;
  }
  if (lookup == Lookup::Fetch) {
    if (term.index() >= entries.size()) return std::nullopt;
    state.focus = Closure(entries[term.index()]);
    return KrivineRule::Fetch;
  }
  if (entries.empty()) return std::nullopt;
  if (term.index() == 0) {
    state.focus = Closure(entries.front());
    return KrivineRule::Zero;
  }
  state.focus = {Term::var(term.index() - 1), entries.rest()};
  return KrivineRule::Succ;
}

Term readBack(const KrivineState& state, const Limits& limits) {
  if (state.stack.empty()) return readBack(state.focus, limits);
  Term spine;
  for (Index i = 1; i <= state.stack.size(); ++i) spine = Term::app(spine, Term::var(i));
  return readBack(Closure(spine, state.asEnvironment()), limits);
}

std::string KrivineMachine::text(std::size_t width) const {
  std::string text = abbreviate(state_.focus, width + 1);
  for (auto argument = state_.stack.begin(); argument != state_.stack.end() && text.size() <= width;
       ++argument) {
    text.append(" : ").append(abbreviate(*argument, width));
  }
  return detail::cut(text, width);
}

std::ostream& operator<<(std::ostream& out, const KrivineState& state) {
  return out << KrivineMachine(state).text(detail::widestState);
}

}  // namespace closurecheck
