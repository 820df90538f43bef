#include "closurecheck/upsilon.h"

#include "closurecheck/detail/budget.h"
#include "closurecheck/fold.h"
#include "lazy_strategy.h"

namespace closurecheck {
namespace {

using Kind = UpsilonTerm::Kind;
using Hole = detail::UpsilonFrame::Hole;
using Rule = UpsilonRule;
using T = UpsilonTerm;

UpsilonStep beta(const T& abstraction, const T& argument) {
  return {Rule::Beta, T::substituted(abstraction.body(), {argument})};
}

/// Contracts `term[s]`, where `term` is not itself substituted.
UpsilonStep upsilon(const T& term, const UpsilonSubstitution& s) {
  if (term.kind() == Kind::Application) {
    return {Rule::App,
            T::app(T::substituted(term.function(), s), T::substituted(term.argument(), s))};
  }
  if (term.kind() == Kind::Abstraction) {
    return {Rule::Abs, T::lam(T::substituted(term.body(), {s.slash, s.lifts + 1}))};
  }
  const Index n = term.index();
  if (s.lifts > 0 && n == 0) return {Rule::FVarLift, term};
  if (s.lifts > 0) {
    return {Rule::RVarLift,
            T::substituted(T::substituted(T::var(n - 1), {s.slash, s.lifts - 1}), {})};
  }
  if (!s.slash) return {Rule::VarShift, T::var(n + 1)};
  if (n == 0) return {Rule::FVar, *s.slash};
  return {Rule::RVar, T::var(n - 1)};
}

/// Takes the first part out of a term that is not an index.
std::pair<detail::UpsilonFrame, T> firstPartOf(const T& term) {
  if (term.kind() == Kind::Abstraction) return {{Hole::Body}, term.body()};
  if (term.kind() == Kind::Application) return {{Hole::Function, term.argument()}, term.function()};
  auto [slash, lifts] = term.substitution();
  return {{Hole::Substituted, std::move(slash), lifts}, term.body()};
}

void moveToSecondPart(detail::UpsilonFrame& frame, T& focus) {
  frame.hole = frame.hole == Hole::Function ? Hole::Argument : Hole::Slash;
  std::swap(*frame.sibling, focus);
}

template <class Frame>
T plugAll(const std::vector<Frame>& context, T focus) {
  for (auto frame = context.rbegin(); frame != context.rend(); ++frame) {
    focus = frame->plug(std::move(focus));
  }
  return focus;
}

}  // namespace

std::string_view name(UpsilonRule rule) {
  constexpr std::array names{"Beta", "App",      "Abs",      "FVar",
                             "RVar", "FVarLift", "RVarLift", "VarShift"};
  return names.at(static_cast<std::size_t>(rule));
}

UpsilonStep step(const UpsilonTerm& term, std::uint64_t redex, UpsilonRules rules) {
  if (redex >= term.redexes(rules)) {
    throw InvalidArgument("there is no redex " + std::to_string(redex) + " in a term with " +
                          std::to_string(term.redexes(rules)));
  }
  std::vector<detail::UpsilonFrame> context;
  for (T focus = term;;) {
    auto [frame, first] = firstPartOf(focus);
    const bool isBeta = frame.hole == Hole::Function && first.kind() == Kind::Abstraction &&
                        rules == UpsilonRules::All;
    const bool isUpsilon = frame.hole == Hole::Substituted && first.kind() != Kind::Substituted;
    if ((isBeta || isUpsilon) && redex-- == 0) {
      const UpsilonStep taken =
          isBeta ? beta(first, focus.argument()) : upsilon(first, focus.substitution());
      return {taken.rule, plugAll(context, taken.term)};
    }
    focus = first;
    if (redex >= first.redexes(rules)) {
      redex -= first.redexes(rules);
      moveToSecondPart(frame, focus);
    }
    context.push_back(std::move(frame));
  }
}

UpsilonMachine::UpsilonMachine(UpsilonTerm term, Strategy strategy, UpsilonRules rules)
    : focus_(std::move(term)), strategy_(detail::requireLazy(strategy)), rules_(rules) {}

std::optional<UpsilonRule> UpsilonMachine::rewrite() {
  do {
    const bool isUpsilon = isIn(Hole::Substituted) && focus_.kind() != Kind::Substituted;
    const bool isBeta =
        isIn(Hole::Function) && focus_.kind() == Kind::Abstraction && rules_ == UpsilonRules::All;
    if (!isUpsilon && !isBeta) continue;
    Frame& frame = context_.back();
    UpsilonStep taken = isBeta ? beta(focus_, *frame.sibling)
                               : upsilon(focus_, {std::move(frame.sibling), frame.lifts});
    context_.pop_back();
    focus_ = std::move(taken.term);
    return taken.rule;
  } while (moveDown() || moveToNextArgument());
  return std::nullopt;
}

bool UpsilonMachine::moveDown() {
  if (focus_.redexes(rules_) == 0) return false;
  if (focus_.kind() == Kind::Abstraction && strategy_ == Strategy::WeakHead) return false;
  auto [frame, first] = firstPartOf(focus_);
  const std::size_t waiting = frame.hole == Hole::Substituted ? environmentLength() + 1 : 0;
  context_.push_back({std::move(frame), waiting});
  focus_ = std::move(first);
  return true;
}

bool UpsilonMachine::moveToNextArgument() {
  if (strategy_ != Strategy::Normal) return false;
  for (; !context_.empty() && !isIn(Hole::Function); context_.pop_back()) {
    focus_ = context_.back().plug(std::move(focus_));
  }
  if (context_.empty()) return false;
  moveToSecondPart(context_.back(), focus_);
  return true;
}

UpsilonTerm UpsilonMachine::state() const { return plugAll(context_, focus_); }

Term readBack(const UpsilonTerm& term, const Limits& limits) {
  detail::Budget budget(limits);
  UpsilonMachine machine(term, Strategy::Normal, UpsilonRules::UpsilonOnly);
  while (machine.step()) budget.spendWork();
  const UpsilonTerm pure = machine.state();
  budget.checkSize(pure.size());
  using Seed = const UpsilonTerm*;
  return unfoldTerm(&pure, [&](Seed next) {
    budget.spendWork();
    if (next->kind() == Kind::Variable) return Layer<Seed>::var(next->index());
    if (next->kind() == Kind::Abstraction) return Layer<Seed>::lam(&next->body());
    return Layer<Seed>::app(&next->function(), &next->argument());
  });
}

}  // namespace closurecheck
