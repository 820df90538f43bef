#include "closurecheck/detail/behaviour.h"

#include <algorithm>
#include <span>
#include <vector>

#include "closurecheck/parse.h"
#include "parameters.h"

namespace closurecheck::detail {
namespace tracing {
namespace {

/// A place in one of the tracer's lists.
using Id = std::int32_t;
constexpr Id none = -1;

/// Arguments bound by calls, and behind them the entries of a closure of the case.
struct Scope {
  Id cell;
  const Environment* entries;

  friend bool operator==(const Scope& a, const Scope& b) = default;
};

/// An abstraction in its scope or, without a term, a variable with the arguments up to `spine`.
struct Result {
  const Term* term = nullptr;
  Scope scope = {none, nullptr};
  Id spine = none;
  /// Holds some arguments of a function that wants more.
  bool isPartial = false;
  bool hasEscaped = false;
  /// For a partial application, the scope of the function that was given its first argument.
  Id captures = none;
};

/// One argument. It is linked into a scope or into a spine.
struct Cell {
  const Term* term;
  Scope scope;
  Id next = none;
  /// Binders of the result above the place where it was made.
  Index binders = 0;
  unsigned uses = 0;
  bool hasValue = false;
  Result value = {};
};

struct Call {
  const Term* function;
  Scope scope;
  enum class State { Over, Running, Shown } state;
};

/// The lists are kept between runs, for most runs cost less than their allocation would.
struct Lists {
  std::vector<Cell> cells;
  std::vector<Call> calls;
  std::vector<const Term*> arguments;
};

Lists& listsOfThread() {
  static thread_local Lists lists;
  return lists;
}

/// Its recursion is bounded by `deepestTrace`.
template <bool NotesFeatures>
class Tracer {
 public:
  Tracer(const Closure& root, Strategy strategy, std::uint64_t work, Lists& lists)
      : root_(root),
        isStrict_(isStrict(strategy)),
        entersBinders_(!isWeak(strategy)),
        entersArguments_(entersBinders_ && strategy != Strategy::Head),
        work_(work),
        cells_(lists.cells),
        calls_(lists.calls),
        arguments_(lists.arguments) {
    cells_.clear();
    calls_.clear();
    arguments_.clear();
  }

  Behaviour run() {
    show(evaluate(root_.term(), {none, &root_.environment()}, nullptr));
    seen_.ends = work_ > 0;
    if (NotesFeatures && seen_.ends) noteDiscarded();
    return seen_;
  }

 private:
  /// Spends work, and counts the depth of recursion while it lives. It is false once either is out.
  class Step {
   public:
    explicit Step(Tracer& tracer) : tracer_(tracer) {
      tracer.work_ =
          ++tracer.depth_ > tuned::deepestTrace ? 0 : saturatingSubtract(tracer.work_, 1);
    }
    Step(const Step&) = delete;
    Step& operator=(const Step&) = delete;
    ~Step() { --tracer_.depth_; }
    explicit operator bool() const { return tracer_.work_ > 0; }

   private:
    Tracer& tracer_;
  };

  void note(Feature feature, bool happened = true) {
    if (NotesFeatures && happened) seen_.features[static_cast<std::size_t>(feature)] = true;
  }

  Id keep(const Term* term, Scope scope) {
    cells_.push_back({term, scope, none, binders_});
    return static_cast<Id>(cells_.size() - 1);
  }

  /// Gives `none` for a free variable.
  Id lookUp(Index index, Scope scope) {
    note(Feature::LooksFar, index >= tuned::distantIndex && scope.cell != none);
    for (; scope.cell != none && index > 0; --index) scope.cell = cells_[scope.cell].next;
    if (scope.cell == none) {
      note(Feature::LooksPastEntries, index >= scope.entries->size());
      if (index >= scope.entries->size()) return none;
      note(scope.entries == &root_.environment() ? Feature::LooksUpEntry
                                                 : Feature::LooksUpNestedEntry);
      const Closure& entry = (*scope.entries)[index];
      scope.cell = keep(&entry.term(), {none, &entry.environment()});
      cells_.back().binders = 0;
    }
    Cell& cell = cells_[scope.cell];
    note(Feature::UsesWorkTwice,
         ++cell.uses > 1 && cell.term != nullptr && cell.term->isApplication());
    return scope.cell;
  }

  Result force(Id id) {
    if (id == none) return {};
    const Result value = cells_[id].hasValue
                             ? cells_[id].value
                             : evaluate(*cells_[id].term, cells_[id].scope, nullptr);
    const Cell& cell = cells_[id];
    // By name it is built anew, but a lazy machine would keep it.
    note(Feature::ResumesPartialTwice, !cell.hasValue && cell.uses > 1 && value.isPartial);
    note(Feature::ShiftsUnderBinder,
         value.term == nullptr && cell.term != nullptr && binders_ > cell.binders);
    return value;
  }

  /// `caller` is the function whose result this is, if any.
  Result evaluate(const Term& term, Scope scope, const Result* caller) {
    const Step step(*this);
    if (!step) return {};
    if (term.isIndex()) return force(lookUp(term.index(), scope));
    if (term.isAbstraction()) return {&term, scope};
    const std::size_t base = arguments_.size();
    const Term* head = &term;
    for (; head->isApplication(); head = &head->function()) arguments_.push_back(&head->argument());
    Result function = evaluate(*head, scope, nullptr);
    note(Feature::ExtendsStuckCall, function.spine != none);
    const bool resumes = function.isPartial;
    note(Feature::ResumesPartial, resumes);
    for (bool isFirst = true; arguments_.size() > base && work_ > 0; isFirst = false) {
      const Id argument = pass(*arguments_.back(), scope, function);
      arguments_.pop_back();
      const bool isLast = arguments_.size() == base;
      if (function.term != nullptr) {
        const bool saturates = !function.term->body().isAbstraction();
        note(Feature::PassesTooFew, isLast && !saturates);
        note(Feature::PassesSeveral, !isFirst && function.isPartial && saturates);
        note(resumes ? Feature::OverAppliesPartial : Feature::PassesTooMany, !isLast && saturates);
        if (NotesFeatures && isFirst) noteCallOf(function);
      }
      function = apply(function, argument, isLast ? caller : nullptr);
    }
    arguments_.resize(base);
    return function;
  }

  Id pass(const Term& argument, Scope scope, const Result& function) {
    const Id id = keep(&argument, scope);
    if (isStrict_) {
      const Result value = evaluate(argument, scope, nullptr);
      cells_[id].hasValue = true;
      cells_[id].value = value;
    }
    if (NotesFeatures)
      note(Feature::PassesItself, function.term != nullptr && abstractionIn(id) == function.term);
    return id;
  }

  /// What an argument is, where that can be seen without evaluating it.
  const Term* abstractionIn(Id id) const {
    const Cell& cell = cells_[id];
    if (cell.hasValue) return cell.value.term;
    if (!cell.term->isIndex()) return cell.term;
    Index index = cell.term->index();
    for (id = cell.scope.cell; id != none && index > 0; --index) id = cells_[id].next;
    if (id != none) return cells_[id].hasValue ? cells_[id].value.term : cells_[id].term;
    return index < cell.scope.entries->size() ? &(*cell.scope.entries)[index].term() : nullptr;
  }

  void noteCallOf(const Result& function) {
    note(Feature::CallsEscapedClosure, function.hasEscaped);
    for (const Call& earlier : recentCalls()) {
      if (earlier.function != function.term) continue;
      if (earlier.scope == function.scope)
        note(function.isPartial ? Feature::ResumesPartialTwice : Feature::CallsClosureTwice);
      note(Feature::ReentersElsewhere,
           earlier.scope != function.scope && !function.term->isClosed());
    }
  }

  std::span<const Call> recentCalls() const {
    return std::span(calls_).last(std::min(calls_.size(), tuned::callsRemembered));
  }

  std::size_t enter(const Result& function, Call::State state, bool isOwnTail) {
    if (!NotesFeatures) return 0;
    for (const Call& earlier : recentCalls()) {
      if (earlier.function != function.term) continue;
      note(Feature::ReentersWhileActive, earlier.state == Call::State::Running && !isOwnTail);
      note(Feature::ReentersUnderOwnBinder, earlier.state == Call::State::Shown);
    }
    calls_.push_back({function.term, function.scope, state});
    return calls_.size() - 1;
  }

  void leave(std::size_t call) {
    if (NotesFeatures) calls_[call].state = Call::State::Over;
  }

  Result apply(Result function, Id argument, const Result* caller) {
    if (function.term == nullptr) {
      note(Feature::SticksWithArguments);
      cells_[argument].next = std::exchange(function.spine, argument);
      cells_[argument].uses = 1;
      return function;
    }
    ++seen_.betaSteps;
    note(Feature::StepsUnderBinder, binders_ > 0);
    cells_[argument].next = function.scope.cell;
    const Scope inner{argument, function.scope.entries};
    const Term& body = function.term->body();
    if (!function.isPartial) function.captures = function.scope.cell;
    const bool isOwnTail = caller != nullptr && caller->term == function.term;
    if (isOwnTail)
      note(caller->captures == function.captures ? Feature::CallsItselfLast
                                                 : Feature::CallsItsTwinLast);
    const std::size_t call = enter(function, Call::State::Running, isOwnTail);
    const Size frame = caller == nullptr ? 1 : 0;
    note(Feature::NestsCallsDeeply, (frames_ += frame) >= tuned::deepCalls);
    Result result = body.isAbstraction()
                        ? Result{&body, inner, none, true, false, function.captures}
                        : evaluate(body, inner, &function);
    frames_ -= frame;
    leave(call);
    if (body.isAbstraction()) return result;
    if (result.term != nullptr && result.scope.cell >= argument && !result.term->isClosed())
      result.hasEscaped = true;
    return result;
  }

  /// Goes through a result as the strategy does, which may take further steps.
  void show(const Result& result) {
    const Step step(*this);
    if (!step) return;
    ++seen_.resultNodes;
    note(Feature::KeepsEscapedClosure, result.hasEscaped);
    for (Id id = result.spine; id != none && work_ > 0; id = cells_[id].next) {
      if (entersArguments_) {
        show(force(id));
      } else {
        showCell(id, binders_);
      }
    }
    if (result.term == nullptr) return;
    if (!entersBinders_) return readBack(*result.term, result.scope, 0, 0);
    const Id variable = keep(nullptr, {});
    cells_[variable].next = result.scope.cell;
    cells_[variable].hasValue = true;
    ++binders_;
    const std::size_t call = enter(result, Call::State::Shown, false);
    show(evaluate(result.term->body(), {variable, result.scope.entries}, nullptr));
    leave(call);
    --binders_;
  }

  void showCell(Id id, Index shift) {
    const Cell cell = cells_[id];
    note(Feature::KeepsEscapedClosure, cell.value.hasEscaped);
    if (!cell.hasValue) return readBack(*cell.term, cell.scope, 0, shift);
    if (cell.value.term != nullptr) readBack(*cell.value.term, cell.value.scope, 0, shift);
  }

  /// `inside` counts binders within this closure, and `shift` those above it.
  void readBack(const Term& term, Scope scope, Index inside, Index shift) {
    const Step step(*this);
    if (!step) return;
    if (term.openness() <= inside) {
      seen_.resultNodes += term.isIndex() ? 1 : term.size();
    } else if (term.isIndex()) {
      const Id id = lookUp(term.index() - inside, scope);
      note(Feature::ShiftsUnderBinder, id == none && shift > 0);
      if (id != none) showCell(id, shift + inside);
    } else if (++seen_.resultNodes; term.isAbstraction()) {
      readBack(term.body(), scope, inside + 1, shift);
    } else {
      readBack(term.function(), scope, inside, shift);
      readBack(term.argument(), scope, inside, shift);
    }
  }

  void noteDiscarded() {
    for (const Cell& cell : cells_) {
      if (cell.uses > 0 || cell.term == nullptr) continue;
      note(Feature::Discards);
      const Term& inside = cell.term->isAbstraction() ? cell.term->body() : *cell.term;
      note(Feature::DiscardsLoop, inside.hash() == endlessLoop().hash() && inside == endlessLoop());
    }
  }

  const Closure& root_;
  bool isStrict_;
  bool entersBinders_;
  bool entersArguments_;
  std::uint64_t work_;
  std::size_t depth_ = 0;
  Index binders_ = 0;
  /// Calls under way that are not tail calls.
  Size frames_ = 0;
  std::vector<Cell>& cells_;
  std::vector<Call>& calls_;
  std::vector<const Term*>& arguments_;
  Behaviour seen_;
};

}  // namespace
}  // namespace tracing

Behaviour behaviourOf(const Closure& closure, Strategy strategy, std::uint64_t work) {
  return tracing::Tracer<true>(closure, strategy, work, tracing::listsOfThread()).run();
}

Behaviour outlineOf(const Closure& closure, Strategy strategy, std::uint64_t work) {
  return tracing::Tracer<false>(closure, strategy, work, tracing::listsOfThread()).run();
}

const Term& endlessLoop() {
  static thread_local const Term term = parseTerm(R"((\0 0) (\0 0))");
  return term;
}

}  // namespace closurecheck::detail
