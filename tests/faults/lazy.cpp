// A Krivine machine with updates, run again under each binder and on each stuck argument.

#include <deque>
#include <map>

#include "source.h"

namespace closurecheck::faults {
namespace lazy {

enum Fault {
  None,
  ActivationsShareCell,
  UpdateKeepsEntries,
  StuckUpdateLosesSpine,
  StuckUpdateTakesOuterArguments,
  AdjacentUpdateLost,
  SecondArgumentEvaluated,
  AliasCopiesLevel,
  NormalFormCachedInCell,
};

struct Cell;
struct Link {
  Cell* cell;
  const Link* rest;
};
/// A term with its entries or, without a term, a variable with its arguments. Bound variables are
/// levels from 0 up, and free ones are below 0.
struct Cell {
  const Term* term = nullptr;
  const Link* entries = nullptr;
  std::int64_t level = 0;
  std::vector<Cell*> spine = {};
  bool isRunning = false;
};
struct Frame {
  Cell* cell;
  bool isUpdate;
  /// Whether the argument is surplus to a redex.
  bool followsCall = false;
};

class Lazy {
 public:
  explicit Lazy(Plant& has) : has_(has) {}

  Term run(const Term& term) { return normalise(keep({&term}), 0); }

 private:
  Cell* keep(Cell cell) { return &cells_.emplace_back(std::move(cell)); }

  static bool followsCall(const Term& call) {
    return call.function().isRedex() && !call.function().function().body().isAbstraction();
  }

  Cell* lookUp(Index index, const Link* entries) {
    for (; entries != nullptr; entries = entries->rest) {
      if (index == 0) return entries->cell;
      --index;
    }
    return keep({nullptr, nullptr, -1 - static_cast<std::int64_t>(index)});
  }

  Cell entered(const Cell& function, Cell* argument) {
    Link* link = &links_.emplace_back(Link{argument, function.entries});
    if (has_(ActivationsShareCell)) {
      for (Link* earlier : activations_[function.term]) earlier->cell = argument;
      has_.tick(activations_[function.term].size());
      activations_[function.term].push_back(link);
    }
    return {&function.term->body(), link};
  }

  Cell* delayed(const Term& term, const Link* entries) {
    if (!term.isIndex() || has_(ActivationsShareCell)) return keep({&term, entries});
    Cell* known = lookUp(term.index(), entries);
    if (has_(AliasCopiesLevel) && known->term == nullptr)
      return keep({nullptr, nullptr, known->level});
    return known;
  }

  void enter(Cell* cell, Cell& focus, std::vector<Frame>& stack) {
    if (cell->isRunning) throw std::logic_error("a cell depends on itself");
    focus = *cell;
    if (cell->term == nullptr || cell->term->isAbstraction()) return;
    cell->isRunning = true;
    if (has_(AdjacentUpdateLost) && !stack.empty() && stack.back().isUpdate) return;
    stack.push_back({cell, true});
  }

  void update(Cell* cell, const Cell& value, const std::vector<Frame>& stack) {
    const Link* entries = cell->entries;
    *cell = value;
    if (has_(UpdateKeepsEntries)) cell->entries = entries;
    if (has_(StuckUpdateLosesSpine)) cell->spine.clear();
    if (has_(StuckUpdateTakesOuterArguments) && !stack.empty() && !stack.back().isUpdate)
      cell->spine.push_back(stack.back().cell);
  }

  Cell weakHead(Cell* start) {
    const Plant::Level level(has_);
    std::vector<Frame> stack;
    Cell focus;
    for (enter(start, focus, stack);; has_.tick(1 + focus.spine.size())) {
      const Term* term = focus.term;
      if (term != nullptr && term->isIndex()) {
        enter(lookUp(term->index(), focus.entries), focus, stack);
      } else if (term != nullptr && term->isApplication()) {
        stack.push_back({delayed(term->argument(), focus.entries), false, followsCall(*term)});
        focus.term = &term->function();
      } else if (stack.empty()) {
        return focus;
      } else {
        returnTo(stack, focus);
      }
    }
  }

  void returnTo(std::vector<Frame>& stack, Cell& value) {
    const Frame top = stack.back();
    stack.pop_back();
    if (top.isUpdate) return update(top.cell, value, stack);
    if (value.term == nullptr) return value.spine.push_back(top.cell);
    if (has_(SecondArgumentEvaluated) && top.followsCall) weakHead(top.cell);
    value = entered(value, top.cell);
  }

  Term normalise(Cell* cell, std::int64_t depth) {
    const Plant::Level level(has_);
    if (has_(NormalFormCachedInCell) && normal_.contains(cell)) return normal_[cell];
    const Cell value = weakHead(cell);
    if (value.term != nullptr) {
      Cell* body = keep(entered(value, keep({nullptr, nullptr, depth})));
      const Term function = Term::lam(normalise(body, depth + 1));
      return has_(NormalFormCachedInCell) ? normal_[cell] = function : function;
    }
    Term call = Term::var(depth - 1 - value.level);
    for (Cell* argument : value.spine) call = Term::app(call, normalise(argument, depth));
    return call;
  }

  Plant& has_;
  std::deque<Cell> cells_;
  std::deque<Link> links_;
  std::map<const Term*, std::vector<Link*>> activations_;
  std::map<const Cell*, Term> normal_;
};

}  // namespace lazy

MachineFamily lazyFamily() {
  using namespace lazy;
  return {"lazy",
          Strategy::Normal,
          {"none", "activations-share-cell", "update-keeps-entries", "stuck-update-loses-spine",
           "stuck-update-takes-outer-arguments", "adjacent-update-lost",
           "second-argument-evaluated", "alias-copies-level", "normal-form-cached-in-cell"},
          [](const Closure& closure, Plant& has) { return Lazy(has).run(asCall(closure)); }};
}

}  // namespace closurecheck::faults
