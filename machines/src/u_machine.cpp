#include "closurecheck/u_machine.h"

#include "closurecheck/detail/budget.h"
#include "lazy_strategy.h"

namespace closurecheck {
namespace {

URule stepAtIndex(UClosure& focus) {
  const Index n = focus.term.index();
  auto [first, rest] = focus.environment.split();
  if (first.lifts() > 0 && n == 0) {
    focus.environment = std::move(rest);
    return URule::FVarLift;
  }
  if (first.lifts() > 0) {
    focus = {Term::var(n - 1), UEnvironment(first.withLifts(first.lifts() - 1)) +
                                   (UEnvironment(UOperation::shift()) + std::move(rest))};
    return URule::RVarLift;
  }
  if (first.isShift()) {
    focus = {Term::var(n + 1), std::move(rest)};
    return URule::VarShift;
  }
  if (n == 0) {
    UClosure entry = first.closure();
    focus = {std::move(entry.term), std::move(entry.environment) + std::move(rest)};
    return URule::FVar;
  }
  focus = {Term::var(n - 1), std::move(rest)};
  return URule::RVar;
}

}  // namespace

std::string_view name(URule rule) {
  constexpr std::array names{"APP", "LBA-BET", "FVARLIFT", "RVARLIFT", "FVAR", "RVAR", "VARSHIFT"};
  return names.at(static_cast<std::size_t>(rule));
}

std::optional<URule> step(UState& state) {
  auto& [term, operations] = state.focus;
  if (term.isApplication()) {
    state.stack.push_back({term.argument(), operations});
    term = term.function();
    return URule::App;
  }
  if (term.isAbstraction()) {
    if (state.stack.empty()) return std::nullopt;
    state.focus = {term.body(), operations.lifted() +
                                    UEnvironment(UOperation::of(std::move(state.stack.back())))};
    state.stack.pop_back();
    return URule::LbaBet;
  }
  if (operations.empty()) return std::nullopt;
  return stepAtIndex(state.focus);
}

UMachine::UMachine(UState state, Strategy strategy)
    : state_(std::move(state)), strategy_(detail::requireLazy(strategy)) {}

std::optional<URule> UMachine::step() {
  while (!finished_) {
    if (const auto rule = closurecheck::step(state_)) return tally_.note(rule);
    finished_ = !moveOn();
  }
  return std::nullopt;
}

bool UMachine::moveOn() {
  if (strategy_ == Strategy::WeakHead) return false;
  auto& [term, operations] = state_.focus;
  if (term.isIndex()) return strategy_ == Strategy::Normal && moveToNextArgument();
  frames_.emplace_back();
  state_.focus = {term.body(), operations.lifted()};
  return true;
}

bool UMachine::moveToNextArgument() {
  Term& normal = state_.focus.term;
  if (!state_.stack.empty()) {
    waiting_ += state_.stack.size();
    frames_.push_back({normal, std::exchange(state_.stack, {})});
  } else {
    for (; !frames_.empty(); frames_.pop_back()) {
      Frame& frame = frames_.back();
      normal = frame.head ? Term::app(*frame.head, normal) : Term::lam(normal);
      if (!frame.arguments.empty()) break;
    }
    if (frames_.empty()) return false;
    frames_.back().head = normal;
  }
  state_.focus = std::move(frames_.back().arguments.back());
  frames_.back().arguments.pop_back();
  --waiting_;
  return true;
}

Term UMachine::readBack(const Limits& limits) const {
  detail::Budget budget(limits);
  Term term = detail::readBack(state_, budget);
  for (auto frame = frames_.rbegin(); frame != frames_.rend(); ++frame) {
    term = frame->head
               ? detail::readBack({{Term::app(*frame->head, term)}, frame->arguments}, budget)
               : Term::lam(term);
  }
  budget.checkSize(term.size());
  return term;
}

}  // namespace closurecheck
