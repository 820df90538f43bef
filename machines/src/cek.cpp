#include "closurecheck/cek.h"

#include "closurecheck/detail/text.h"
#include "closurecheck/print.h"
#include "closurecheck/read_back.h"

namespace closurecheck {

std::string_view name(CekRule rule) {
  constexpr std::array names{"App", "Var", "Arg", "Call"};
  return names.at(static_cast<std::size_t>(rule));
}

std::optional<CekRule> CekMachine::rewrite() {
  const Term& term = focus_.term();
  const Environment& entries = focus_.environment();
  if (term.isApplication()) {
    frames_.push_back({false, {term.argument(), entries}});
    focus_ = {term.function(), entries};
    return CekRule::App;
  }
  if (term.isIndex()) {
    if (term.index() >= entries.size()) throw InvalidArgument("cbv needs closed input");
    focus_ = Closure(entries[term.index()]);
    return CekRule::Var;
  }
  if (frames_.empty()) return std::nullopt;
  Frame& frame = frames_.back();
  if (!frame.isCall) {
    std::swap(focus_, frame.closure);
    frame.isCall = true;
    return CekRule::Arg;
  }
  focus_ = {frame.closure.term().body(), {focus_, frame.closure.environment()}};
  frames_.pop_back();
  return CekRule::Call;
}

Term CekMachine::readBack(const Limits& limits) const {
  detail::Budget budget(limits);
  Term term = detail::readBack(focus_, budget);
  for (auto frame = frames_.rbegin(); frame != frames_.rend(); ++frame) {
    const Term other = detail::readBack(frame->closure, budget);
    term = frame->isCall ? Term::app(other, term) : Term::app(term, other);
  }
  budget.checkSize(term.size());
  return term;
}

std::string CekMachine::text(std::size_t width) const {
  std::string text = abbreviate(focus_, width + 1);
  for (auto frame = frames_.rbegin(); frame != frames_.rend() && text.size() <= width; ++frame) {
    text.append(frame->isCall ? " : call(" : " : arg(");
    text.append(abbreviate(frame->closure, width)).append(")");
  }
  return detail::cut(text, width);
}

}  // namespace closurecheck
