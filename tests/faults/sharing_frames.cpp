#include <memory>

#include "sharing.h"

namespace closurecheck::faults {
namespace frames {

/// A term with its cells or, without a term, a level with its arguments.
struct Cell {
  const Term* term = nullptr;
  std::vector<std::shared_ptr<Cell>> cells = {};
  std::int64_t level = 0;
  bool isEntry = false;
};
using Pointer = std::shared_ptr<Cell>;

class Normaliser {
 public:
  enum Fault {
    None,
    NeverUpdates,
    PassingCopies,
    AdjacentUpdateSkipped,
    NoUpdateUnderArgument,
    StuckNotUpdated,
    ReadBackDoesNotUpdate,
    EntriesNotUpdated,
    FarCellCopied,
  };

  explicit Normaliser(Fault fault) : fault_(fault) {}

  CountedAnswer run(const Closure& closure) {
    const Term result = normalise(load(closure), 0);
    return {result, steps_};
  }

 private:
  static constexpr Index firstFar = 8;

  struct Frame {
    Pointer cell;
    bool isUpdate;
  };

  static Pointer keep(Cell cell) { return std::make_shared<Cell>(std::move(cell)); }

  static Pointer load(const Closure& closure) {
    Cell cell{.term = &closure.term(), .isEntry = true};
    for (const Closure& entry : closure.environment())
      cell.cells.insert(cell.cells.begin(), load(entry));
    return keep(cell);
  }

  Pointer lookUp(Index index, const std::vector<Pointer>& cells) const {
    if (index >= cells.size())
      return keep({.level = -1 - static_cast<std::int64_t>(index - cells.size())});
    const Pointer& cell = cells[cells.size() - 1 - index];
    return fault_ == FarCellCopied && index >= firstFar ? keep(*cell) : cell;
  }

  Pointer delay(const Term& term, const std::vector<Pointer>& cells) const {
    if (!term.isIndex()) return keep({&term, cells});
    const Pointer cell = lookUp(term.index(), cells);
    return fault_ == PassingCopies ? keep(*cell) : cell;
  }

  Cell enter(const Pointer& cell, std::vector<Frame>& stack) const {
    const bool skips =
        fault_ == NeverUpdates || (fault_ == EntriesNotUpdated && cell->isEntry) ||
        (!stack.empty() &&
         fault_ == (stack.back().isUpdate ? AdjacentUpdateSkipped : NoUpdateUnderArgument));
    if (cell->term != nullptr && !cell->term->isAbstraction() && !skips)
      stack.push_back({cell, true});
    return *cell;
  }

  Cell weakHead(const Pointer& start) {
    std::vector<Frame> stack;
    Cell focus = fault_ == ReadBackDoesNotUpdate ? *start : enter(start, stack);
    while (true) {
      const Term* term = focus.term;
      if (term != nullptr && term->isIndex()) {
        focus = enter(lookUp(term->index(), focus.cells), stack);
      } else if (term != nullptr && term->isApplication()) {
        stack.push_back({delay(term->argument(), focus.cells), false});
        focus.term = &term->function();
      } else if (stack.empty()) {
        return focus;
      } else {
        returnTo(stack.back(), focus);
        stack.pop_back();
      }
    }
  }

  void returnTo(const Frame& frame, Cell& value) {
    if (frame.isUpdate) {
      if (fault_ != StuckNotUpdated || value.term != nullptr) *frame.cell = value;
      return;
    }
    value.cells.push_back(frame.cell);
    if (value.term == nullptr) return;
    value.term = &value.term->body();
    ++steps_;
  }

  Term normalise(const Pointer& cell, std::int64_t depth) {
    Cell value = weakHead(cell);
    if (value.term != nullptr) {
      value.cells.push_back(keep({.level = depth}));
      return Term::lam(normalise(keep({&value.term->body(), value.cells}), depth + 1));
    }
    Term call = Term::var(depth - 1 - value.level);
    for (const Pointer& argument : value.cells) call = Term::app(call, normalise(argument, depth));
    return call;
  }

  Fault fault_;
  std::uint64_t steps_ = 0;
};

}  // namespace frames

std::vector<LazyNormaliser> withUpdateFrames() {
  return variantsOf<frames::Normaliser>(
      {"frames/none", "frames/never-updates", "frames/passing-copies",
       "frames/adjacent-update-skipped", "frames/no-update-under-argument",
       "frames/stuck-not-updated", "frames/read-back-does-not-update", "frames/entries-not-updated",
       "frames/far-cell-copied"});
}

}  // namespace closurecheck::faults
