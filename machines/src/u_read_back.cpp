// What a U-machine state denotes. Each operation is applied to an index by arithmetic and not by
// the machine's rules, so that the law about single steps compares two independent things.

#include "closurecheck/detail/budget.h"
#include "closurecheck/fold.h"
#include "closurecheck/u_state.h"

namespace closurecheck {
namespace {

/// Carries out operations until the term is not an index or none is left.
void resolveIndex(UClosure& closure, detail::Budget& budget) {
  while (closure.term.isIndex() && !closure.environment.spares(closure.term)) {
    budget.spendWork();
    const Index index = closure.term.index();
    auto [operation, rest] = closure.environment.split();
    if (index < operation.lifts()) {
      closure.environment = std::move(rest);
    } else if (operation.isShift() || index > operation.lifts()) {
      closure = {Term::var(operation.isShift() ? index + 1 : index - 1), std::move(rest)};
    } else {
      closure = operation.closure();
      budget.spendWork(index);
      for (Index i = 0; i < index; ++i) rest = UEnvironment(UOperation::shift()) + std::move(rest);
      closure.environment = std::move(closure.environment) + std::move(rest);
    }
  }
}

Term readBackClosure(const UClosure& root, detail::Budget& budget) {
  if (root.environment.spares(root.term)) return root.term;
  return unfoldTerm(root, [&](UClosure closure) {
    budget.spendWork();
    resolveIndex(closure, budget);
    const auto& [term, operations] = closure;
    if (term.isIndex()) return Layer<UClosure>::var(term.index());
    if (term.isAbstraction()) return Layer<UClosure>::lam({term.body(), operations.lifted()});
    return Layer<UClosure>::app({term.function(), operations}, {term.argument(), operations});
  });
}

}  // namespace

Term detail::readBack(const UState& state, Budget& budget) {
  Term term = readBackClosure(state.focus, budget);
  for (auto argument = state.stack.rbegin(); argument != state.stack.rend(); ++argument) {
    term = Term::app(term, readBackClosure(*argument, budget));
  }
  budget.checkSize(term.size());
  return term;
}

Term readBack(const UState& state, const Limits& limits) {
  detail::Budget budget(limits);
  return detail::readBack(state, budget);
}

Term readBack(const UClosure& closure, const Limits& limits) {
  return readBack(UState{closure}, limits);
}

}  // namespace closurecheck
