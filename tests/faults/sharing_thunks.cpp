#include <map>
#include <memory>

#include "sharing.h"

namespace closurecheck::faults {
namespace thunks {

struct Thunk;
using Thunks = std::vector<std::shared_ptr<Thunk>>;

/// A λ with what it captured or, without one, a level with its arguments.
struct Whnf {
  const Term* function = nullptr;
  Thunks thunks = {};
  std::int64_t level = 0;
};

struct Thunk {
  std::function<Whnf()> compute;
  std::optional<Whnf> value = {};
  bool isByName = false;
};

class Normaliser {
 public:
  enum Fault {
    None,
    SharesClosedTerms,
    NeverMemoises,
    CaptureCopies,
    NestedForceForgets,
    TailForceForgets,
    SpineCopies,
    LetIsByName,
  };

  explicit Normaliser(Fault fault) : fault_(fault) {}

  CountedAnswer run(const Closure& closure) {
    const Term result = quote(force(*load(closure)), 0);
    return {result, steps_};
  }

 private:
  std::shared_ptr<Thunk> load(const Closure& closure) {
    Thunks entries;
    for (const Closure& entry : closure.environment()) entries.insert(entries.begin(), load(entry));
    return delay(closure.term(), entries);
  }

  std::shared_ptr<Thunk> delay(const Term& term, const Thunks& scope) {
    if (term.isIndex() && term.index() < scope.size())
      return scope[scope.size() - 1 - term.index()];
    auto made =
        std::make_shared<Thunk>(Thunk{[this, &term, scope] { return evaluate(term, scope); }});
    if (fault_ != SharesClosedTerms || !term.isClosed()) return made;
    return closed_
        .try_emplace(term,
                     std::make_shared<Thunk>(Thunk{[this, &term] { return evaluate(term, {}); }}))
        .first->second;
  }

  Whnf force(Thunk& thunk, bool isTail = false) {
    if (thunk.value) return *thunk.value;
    const bool forgets = thunk.isByName || fault_ == NeverMemoises ||
                         (fault_ == NestedForceForgets && forcing_ > 1) ||
                         (fault_ == TailForceForgets && isTail);
    ++forcing_;
    Whnf value = thunk.compute();
    --forcing_;
    if (!forgets) thunk.value = value;
    return value;
  }

  static Thunks copied(Thunks thunks) {
    for (auto& thunk : thunks) thunk = std::make_shared<Thunk>(*thunk);
    return thunks;
  }

  Whnf evaluate(const Term& term, const Thunks& scope, bool isTail = false) {
    if (term.isAbstraction()) return {&term, fault_ == CaptureCopies ? copied(scope) : scope};
    if (term.isIndex() && term.index() < scope.size()) return force(*delay(term, scope), isTail);
    if (term.isIndex())
      return {.level = -1 - static_cast<std::int64_t>(term.index() - scope.size())};
    Whnf callee = evaluate(term.function(), scope);
    callee.thunks.push_back(delay(term.argument(), scope));
    if (fault_ == LetIsByName && term.isRedex() && !term.argument().isIndex())
      callee.thunks.back()->isByName = true;
    if (callee.function == nullptr)
      return {nullptr, fault_ == SpineCopies ? copied(callee.thunks) : callee.thunks, callee.level};
    ++steps_;
    return evaluate(callee.function->body(), callee.thunks, true);
  }

  Term quote(Whnf value, std::int64_t depth) {
    if (value.function != nullptr) {
      value.thunks.push_back(std::make_shared<Thunk>(Thunk{{}, Whnf{.level = depth}}));
      return Term::lam(quote(evaluate(value.function->body(), value.thunks), depth + 1));
    }
    Term call = Term::var(depth - 1 - value.level);
    for (const auto& argument : value.thunks)
      call = Term::app(call, quote(force(*argument), depth));
    return call;
  }

  Fault fault_;
  std::uint64_t steps_ = 0;
  int forcing_ = 0;
  std::map<Term, std::shared_ptr<Thunk>> closed_;
};

}  // namespace thunks

std::vector<LazyNormaliser> withThunks() {
  return variantsOf<thunks::Normaliser>({"thunks/none", "thunks/shares-closed-terms",
                                         "thunks/never-memoises", "thunks/capture-copies",
                                         "thunks/nested-force-forgets", "thunks/tail-force-forgets",
                                         "thunks/spine-copies", "thunks/let-is-by-name"});
}

}  // namespace closurecheck::faults
