#include "closurecheck/beta.h"

#include "closurecheck/detail/replace.h"
#include "closurecheck/detail/stack.h"
#include "closurecheck/read_back.h"
#include "closurecheck/substitution.h"

namespace closurecheck {
namespace {

/// The strategies differ in four choices.
struct Choices {
  std::string_view name;
  bool entersAbstractions;
  bool entersArguments;
  bool argumentBeforeCall;
  /// Abstractions are entered once nothing outside them is left to do.
  bool entersResult = false;
};

constexpr Choices choicesOf(Strategy strategy) {
  switch (strategy) {
    case Strategy::WeakHead: return {"whnf", false, false, false};
    case Strategy::Head: return {"hnf", true, false, false};
    case Strategy::CallByValue: return {"cbv", false, true, true};
    case Strategy::Applicative: return {"applicative", true, true, true};
    case Strategy::StrongCallByValue: return {"strong-cbv", false, true, true, true};
    case Strategy::Normal: break;
  }
  return {"nf", true, true, false};
}

constexpr std::size_t shortestLongCall = 16;

/// Holds the term as a subterm in focus and the context around it, so that the search for the next
/// redex goes on from the last one.
class Reducer {
 public:
  Reducer(const Term& term, Strategy strategy, const Limits& limits)
      : choices_(choicesOf(strategy)), budget_(limits), focus_(term), size_(term.size()) {}

  Reduction run() {
    try {
      budget_.checkSize(size_);
      do {
        descend();
      } while (ascend() || (choices_.entersResult && enterNextAbstraction()));
      return {focus_, budget_.betaSteps()};
    } catch (const LimitExceeded& error) {
      while (error.limit() == Limit::Fuel && !context_.empty()) plug();
      return {focus_, budget_.betaSteps(), error.limit()};
    }
  }

 private:
  enum class Hole { Body, Function, Argument };
  struct Frame {
    Hole hole;
    Term sibling;
    /// Part of a finished value, so no call here will use the focus.
    bool isInResult = false;
  };

  bool isIn(Hole hole) { return !context_.empty() && context_.top().hole == hole; }

  /// Goes down the left edge, making the calls that need not wait, until the focus is finished.
  void descend() {
    while (true) {
      budget_.spendWork();
      if (focus_.isAbstraction() && isIn(Hole::Function) && !choices_.argumentBeforeCall) {
        contract(focus_, context_.top().sibling);
      } else if (focus_.isApplication() && !focus_.isNormal()) {
        context_.push({Hole::Function, focus_.argument()});
        focus_ = focus_.function();
      } else if (choices_.entersAbstractions && !focus_.isNormal()) {
        context_.push({Hole::Body, {}});
        focus_ = focus_.body();
      } else {
        return;
      }
    }
  }

  /// Goes up until there is something new to reduce. Returns false at the root of the value.
  bool ascend() {
    for (; !context_.empty() && !context_.top().isInResult; plug()) {
      Frame& frame = context_.top();
      if (frame.hole == Hole::Function && choices_.entersArguments) {
        frame.hole = Hole::Argument;
        std::swap(frame.sibling, focus_);
        return true;
      }
      if (frame.hole == Hole::Argument && frame.sibling.isAbstraction()) {
        contract(frame.sibling, focus_);
        return true;
      }
    }
    return false;
  }

  /// From a value, moves to the body of the leftmost abstraction that still holds a redex.
  bool enterNextAbstraction() {
    while (!focus_.isNormal() || !context_.empty()) {
      budget_.spendWork();
      if (focus_.isNormal() && isIn(Hole::Function)) {
        context_.top().hole = Hole::Argument;
        std::swap(context_.top().sibling, focus_);
      } else if (focus_.isNormal()) {
        plug();
      } else if (focus_.isApplication()) {
        context_.push({Hole::Function, focus_.argument(), true});
        focus_ = focus_.function();
      } else {
        context_.push({Hole::Body, {}, true});
        focus_ = focus_.body();
        return true;
      }
    }
    return false;
  }

  /// Contracts the redex that the focus and the top frame make up.
  void contract(const Term& function, const Term& argument) {
    if (context_.size() >= shortestLongCall && contractLongCall(function, argument)) return;
    budget_.spendBetaStep();
    Term contractum = detail::substitute(function.body(), argument, budget_);
    size_ = detail::saturatingAdd(size_ - function.size() - argument.size() - 1, contractum.size());
    budget_.checkSize(size_);
    focus_ = std::move(contractum);
    context_.pop();
  }

  /// Whether the strategy would pass this argument next as it stands, with no shift.
  bool isReadyToPass(const Frame& frame) const {
    const Term& argument = frame.sibling;
    if (frame.hole != Hole::Function || frame.isInResult || !argument.isClosed()) return false;
    return !choices_.argumentBeforeCall ||
           (choices_.entersAbstractions ? argument.isNormal() : argument.isAbstraction());
  }

  /// Takes the steps of `(\...\M) N ... N` in one substitution, where one by one they would take
  /// quadratic time. The steps and their result are the same. Says whether it applied.
  bool contractLongCall(const Term& function, const Term& first) {
    const std::size_t most = std::min<std::uint64_t>(context_.size(), budget_.fuelLeft());
    const Term* body = &function.body();
    std::size_t count = 1;
    for (; count < most && body->isAbstraction() && isReadyToPass(context_.below(count)); ++count)
      body = &body->body();
    if (count < shortestLongCall || !first.isClosed()) return false;
    Term contractum = detail::replaceFree(*body, budget_, [&](Index free, Index depth) {
      if (free >= count) return Term::var(free + depth - count);
      return free == count - 1 ? first : context_.below(count - 1 - free).sibling;
    });
    // Applicative order would have contracted a new redex before it passed the next argument.
    if (choices_.argumentBeforeCall && choices_.entersAbstractions && !contractum.isNormal())
      return false;
    size_ -= function.size() + first.size() + count;
    context_.pop();
    for (std::size_t i = 1; i < count; ++i) size_ -= context_.pop().sibling.size();
    for (std::size_t i = 0; i < count; ++i) budget_.spendBetaStep();
    size_ = detail::saturatingAdd(size_, contractum.size());
    budget_.checkSize(size_);
    focus_ = std::move(contractum);
    return true;
  }

  void plug() {
    auto [hole, sibling, isInResult] = context_.pop();
    switch (hole) {
      case Hole::Body: focus_ = Term::lam(std::move(focus_)); break;
      case Hole::Function: focus_ = Term::app(std::move(focus_), std::move(sibling)); break;
      case Hole::Argument: focus_ = Term::app(std::move(sibling), std::move(focus_)); break;
    }
  }

  Choices choices_;
  detail::Budget budget_;
  detail::Stack<Frame> context_;
  Term focus_;
  Size size_;
};

}  // namespace

std::string_view name(Strategy strategy) { return choicesOf(strategy).name; }

Reduction reduce(const Term& term, Strategy strategy, const Limits& limits) {
  if (strategy == Strategy::CallByValue && !term.isClosed()) {
    throw InvalidArgument("cbv needs closed input, but index " +
                          std::to_string(term.openness() - 1) + " is free");
  }
  return Reducer(term, strategy, limits).run();
}

Reduction reduce(const Closure& closure, Strategy strategy, const Limits& limits) {
  Term denoted;
  try {
    denoted = readBack(closure, limits);
  } catch (const LimitExceeded& error) {
    return {closure.term(), 0, error.limit()};
  }
  return reduce(denoted, strategy, limits);
}

bool isFinal(const Term& term, Strategy strategy) {
  if (strategy == Strategy::CallByValue) return term.isAbstraction();
  if (choicesOf(strategy).entersArguments) return term.isNormal();
  const Term* head = &term;
  while (strategy == Strategy::Head && head->isAbstraction()) head = &head->body();
  while (head->isApplication() && !head->isRedex()) head = &head->function();
  return !head->isRedex();
}

}  // namespace closurecheck
