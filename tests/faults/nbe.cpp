// Lazy normalisation by evaluation. Bound variables are levels from 0 up, and free ones below 0.

#include <deque>
#include <map>

#include "closurecheck/fold.h"
#include "family.h"

namespace closurecheck::faults {
namespace nbe {

enum Fault {
  None,
  LevelsAsIndices,
  SpineReversed,
  SpineOf8,
  SharedSpine,
  ArgumentsAtOuterLevel,
  ThunksByTerm,
  LevelOf6Bits
};

struct Thunk;
using Thunks = std::vector<Thunk*>;

/// An abstraction with its entries, or a variable with its arguments.
struct Value {
  std::optional<Term> body;
  std::int64_t level;
  Thunks* thunks;
};

struct Thunk {
  Term term;
  Thunks* entries;
  std::optional<Value> value = {};
};

class Nbe {
 public:
  explicit Nbe(Plant& has) : has_(has) {}

  Term run(const Closure& closure) {
    Thunk* root = fold<Thunk*>(closure, [&](const Term& term, const Thunks& entries) {
      return &thunks_.emplace_back(Thunk{term, keep({entries.rbegin(), entries.rend()})});
    });
    return quote(force(root), 0);
  }

 private:
  Thunks* keep(Thunks list) { return &lists_.emplace_back(std::move(list)); }

  Thunks* with(const Thunks* list, Thunk* last) {
    Thunks* longer = keep(*list);
    longer->push_back(last);
    return longer;
  }

  Thunk* delay(const Term& term, Thunks* entries) {
    Thunk* thunk = &thunks_.emplace_back(Thunk{term, entries});
    return has_(ThunksByTerm) && term.isApplication()
               ? known_.try_emplace(term, thunk).first->second
               : thunk;
  }

  Value force(Thunk* thunk) {
    if (!thunk->value) thunk->value = evaluate(thunk->term, thunk->entries);
    return *thunk->value;
  }

  Value evaluate(const Term& term, Thunks* entries) {
    const Plant::Level level(has_);
    if (term.isAbstraction()) return {term.body(), 0, entries};
    if (term.isIndex()) {
      if (term.index() < entries->size())
        return force((*entries)[entries->size() - 1 - term.index()]);
      return {{}, -1 - static_cast<std::int64_t>(term.index() - entries->size()), keep({})};
    }
    Value function = evaluate(term.function(), entries);
    Thunk* argument = delay(term.argument(), entries);
    if (function.body) return evaluate(*function.body, with(function.thunks, argument));
    if (has_(SpineOf8) && function.thunks->size() == 8) return function;
    if (!has_(SharedSpine)) return {{}, function.level, with(function.thunks, argument)};
    function.thunks->push_back(argument);
    return function;
  }

  Term quote(const Value& value, std::int64_t depth) {
    const Plant::Level level(has_);
    if (value.body) {
      Thunk* variable = &thunks_.emplace_back(
          Thunk{{}, nullptr, Value{{}, has_(LevelOf6Bits) ? depth % 64 : depth, keep({})}});
      return Term::lam(quote(evaluate(*value.body, with(value.thunks, variable)), depth + 1));
    }
    Term spine = Term::var(has_(LevelsAsIndices) && value.level >= 0 ? value.level
                                                                     : depth - 1 - value.level);
    Thunks arguments = *value.thunks;
    if (has_(SpineReversed)) std::reverse(arguments.begin(), arguments.end());
    for (Thunk* argument : arguments) {
      const Value forced = force(argument);
      spine = Term::app(
          spine, quote(forced, has_(ArgumentsAtOuterLevel) && forced.body && depth > 1 ? depth - 1
                                                                                       : depth));
    }
    return spine;
  }

  Plant& has_;
  std::deque<Thunk> thunks_;
  std::deque<Thunks> lists_;
  std::map<Term, Thunk*> known_;
};

}  // namespace nbe

MachineFamily nbeFamily() {
  using namespace nbe;
  return {"nbe",
          Strategy::Normal,
          {"none", "levels-as-indices", "spine-reversed", "spine-of-8", "shared-spine",
           "arguments-at-outer-level", "thunks-by-term", "level-of-6-bits"},
          [](const Closure& closure, Plant& has) { return Nbe(has).run(closure); }};
}

}  // namespace closurecheck::faults
