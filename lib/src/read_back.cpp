#include "closurecheck/read_back.h"

#include "closurecheck/detail/memo.h"
#include "closurecheck/detail/stack.h"

namespace closurecheck {
namespace {

/// Works from the root down and carries the shift along. Shifting each entry's result afterwards
/// would take quadratic time on nested environments.
class ReadBack {
 public:
  explicit ReadBack(detail::Budget& budget) : budget_(budget) {}

  Term of(const Closure& closure) {
    visit({&closure.term(), &closure.environment(), 0, 0});
    while (!tasks_.empty()) {
      perform(tasks_.pop());
      if (!results_.empty()) budget_.checkSize(results_.top().size());
    }
    budget_.checkSize(results_.top().size());
    return results_.pop();
  }

 private:
  struct Place {
    const Term* term;
    const Environment* environment;
    Index depth;  // binders passed inside this closure
    Index shift;  // binders above this closure
  };
  enum class Action { Visit, BuildAbstraction, BuildApplication, Remember };
  struct Task {
    Action action;
    Place place;
  };

  /// Small read-backs finish before remembering could pay.
  static constexpr std::uint64_t lookupsBeforeRemembering = 64;

  static detail::MemoKey keyOf(const Place& entry) {
    return {reinterpret_cast<std::uintptr_t>(entry.term), entry.shift};
  }

  void perform(const Task& task) {
    switch (task.action) {
      case Action::Visit: visit(task.place); break;
      case Action::BuildAbstraction: results_.push(Term::lam(results_.pop())); break;
      case Action::BuildApplication: {
        Term argument = results_.pop();
        results_.push(Term::app(results_.pop(), std::move(argument)));
        break;
      }
      case Action::Remember: memo_[keyOf(task.place)] = results_.top(); break;
    }
  }

  void visit(Place at) {
    while (true) {
      budget_.spendWork();
      const Term& term = *at.term;
      if (term.openness() <= at.depth || (at.environment->empty() && at.shift == 0)) {
        return results_.push(term);
      }
      if (term.isIndex()) return visitFreeIndex(term.index(), at);
      if (term.isAbstraction()) {
        tasks_.push({Action::BuildAbstraction, {}});
        at.term = &term.body();
        ++at.depth;
      } else {
        tasks_.push({Action::BuildApplication, {}});
        tasks_.push({Action::Visit, {&term.argument(), at.environment, at.depth, at.shift}});
        at.term = &term.function();
      }
    }
  }

  void visitFreeIndex(Index index, const Place& at) {
    const Index entries = at.environment->size();
    if (index - at.depth >= entries) return results_.push(Term::var(index - entries + at.shift));
    const Closure& entry = (*at.environment)[index - at.depth];
    const Index shift = entry.isClosed() ? 0 : at.shift + at.depth;
    const Place inside{&entry.term(), &entry.environment(), 0, shift};
    // An entry that cannot branch is cheap to pass, so along a chain of them one in 32 is enough.
    const bool mayBranch =
        !entry.term().isIndex() && (entry.term().size() > 3 || entry.term().isApplication());
    if (++lookups_ > lookupsBeforeRemembering && (mayBranch || entry.hash() % 32 == 0)) {
      const auto known = memo_.find(keyOf(inside));
      if (known != memo_.end()) return results_.push(known->second);
      tasks_.push({Action::Remember, inside});
    }
    tasks_.push({Action::Visit, inside});
  }

  detail::Budget& budget_;
  detail::Stack<Task> tasks_;
  detail::Stack<Term> results_;
  detail::Memo<Term> memo_;
  std::uint64_t lookups_ = 0;
};

}  // namespace

Term detail::readBack(const Closure& closure, Budget& budget) {
  return ReadBack(budget).of(closure);
}

Term readBack(const Closure& closure, const Limits& limits) {
  detail::Budget budget(limits);
  return detail::readBack(closure, budget);
}

}  // namespace closurecheck
