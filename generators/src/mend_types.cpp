
#include <unordered_map>

#include "closurecheck/detail/terms.h"
#include "closurecheck/detail/unifier.h"
#include "closurecheck/fold.h"

namespace closurecheck::detail {
namespace {

/// Types arguments before the function that takes them, so that a clash shows where a variable is
/// misused, and not at the redex that binds it.
class TypeMender {
 public:
  Closure mend(const Closure& root) {
    return fold<Typed<Closure>>(
               root,
               [&](const Term& term, std::vector<Typed<Closure>> entries) {
                 Environment environment;
                 scope_.clear();
                 for (; !entries.empty(); entries.pop_back()) {
                   environment = {std::move(entries.back().value), std::move(environment)};
                   scope_.push_back(entries.back().type);
                 }
                 const Typed<Term> mended = mend(term);
                 return Typed<Closure>{{mended.value, std::move(environment)}, mended.type};
               })
        .value;
  }

 private:
  template <class Part>
  struct Typed {
    Part value;
    Unifier::Id type;
  };
  /// The type of an argument that waits for a binder, and the place of the next; 0 for none.
  struct Waiting {
    Unifier::Id type;
    std::size_t next;
  };
  struct Visit {
    const Term* term;
    std::size_t waiting;
    int partsDone = 0;
  };

  Typed<Term> mend(const Term& root) {
    Stack<Visit> visits;
    Stack<Typed<Term>> done;
    visits.push({&root, 0});
    while (!visits.empty()) {
      const auto [term, waiting, partsDone] = visits.pop();
      if (term->isIndex()) {
        done.push({*term, typeOfIndex(term->index())});
      } else if (partsDone == 0 && term->isAbstraction()) {
        scope_.push_back(waiting == 0 ? types_.fresh() : waiting_[waiting].type);
        visits.push({term, waiting, 1});
        visits.push({&term->body(), waiting_[waiting].next});
      } else if (term->isAbstraction()) {
        done.top() = {Term::lam(done.top().value), types_.arrow(scope_.back(), done.top().type)};
        scope_.pop_back();
      } else if (partsDone == 0) {
        visits.push({term, waiting, 1});
        visits.push({&term->argument(), 0});
      } else if (partsDone == 1) {
        waiting_.push_back({done.top().type, waiting});
        visits.push({term, waiting, 2});
        visits.push({&term->function(), waiting_.size() - 1});
      } else {
        const Typed<Term> function = done.pop();
        done.top() = applied(function, done.top());
      }
    }
    return done.pop();
  }

  Typed<Term> applied(const Typed<Term>& function, const Typed<Term>& argument) {
    const Unifier::Mark before = types_.mark();
    const auto [from, to] = types_.sidesOf(function.type);
    if (types_.equate(from, argument.type)) return {Term::app(function.value, argument.value), to};
    types_.goBackTo(before);
    const Unifier::Id result = types_.fresh();
    const Unifier::Id user = types_.arrow(function.type, types_.arrow(argument.type, result));
    return {paired(function.value, argument.value), types_.arrow(user, result)};
  }

  Unifier::Id typeOfIndex(Index index) {
    if (index < scope_.size()) return scope_[scope_.size() - 1 - index];
    const auto [place, isNew] = free_.try_emplace(index - scope_.size());
    if (isNew) place->second = types_.fresh();
    return place->second;
  }

  Unifier types_;
  std::vector<Unifier::Id> scope_;
  std::unordered_map<Index, Unifier::Id> free_;
  std::vector<Waiting> waiting_{Waiting{}};
};

}  // namespace

Closure withTypeIn(Scope scope, const Closure& closure) {
  return scope.isTyped() ? TypeMender().mend(closure) : closure;
}

}  // namespace closurecheck::detail
