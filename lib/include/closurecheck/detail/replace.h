#pragma once

#include <memory>

#include "closurecheck/detail/budget.h"
#include "closurecheck/detail/memo.h"
#include "closurecheck/detail/stack.h"
#include "closurecheck/term.h"

namespace closurecheck::detail {

/// Puts `replacement(free, depth)` for each index that is free in `term`, where `depth` counts the
/// binders above the index and `free` is the index less `depth`. Other subterms are kept as they
/// are. The callback must be a pure function, for it runs once for a shared subterm.
template <class Replacement>
Term replaceFree(const Term& term, Budget& budget, Replacement replacement) {
  struct Frame {
    const Term* term;
    bool inArgument;
    Term function;
  };
  const auto isRemembered = [](const Term& node) {
    return node.size() >= worthRemembering && node.detailNode().isShared();
  };
  Stack<Frame> frames;
  Memo<Term> memo;
  const Term* next = &term;
  Index depth = 0;
  while (true) {
    budget.spendWork();
    Term result;
    if (next->openness() <= depth) {
      result = *next;
    } else if (next->isIndex()) {
      result = replacement(next->index() - depth, depth);
    } else if (const MemoKey key{next->detailNode().identity(), depth};
               isRemembered(*next) && memo.contains(key)) {
      result = memo.at(key);
    } else {
      frames.push({next, false, {}});
      depth += next->isAbstraction() ? 1 : 0;
      next = next->isAbstraction() ? &next->body() : &next->function();
      continue;
    }
    while (!frames.empty() && (frames.top().term->isAbstraction() || frames.top().inArgument)) {
      Frame done = frames.pop();
      depth -= done.inArgument ? 0 : 1;
      result = done.inArgument ? Term::app(std::move(done.function), std::move(result))
                               : Term::lam(std::move(result));
      if (isRemembered(*done.term)) memo[{done.term->detailNode().identity(), depth}] = result;
    }
    if (frames.empty()) return result;
    frames.top().inArgument = true;
    frames.top().function = std::move(result);
    next = &frames.top().term->argument();
  }
}

/// The same, with no limit.
template <class Replacement>
Term replaceFree(const Term& term, Replacement replacement) {
  Budget budget = Budget::unlimited();
  return replaceFree(term, budget, replacement);
}

}  // namespace closurecheck::detail
