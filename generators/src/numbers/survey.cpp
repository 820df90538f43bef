// A term ends under every order if it ends under the slowest one. That goes by name to the normal
// form, and also normalises each argument that it would otherwise drop. Whatever any order does
// with a free variable, this one does too.

#include <deque>

#include "closurecheck/detail/number_cases.h"
#include "closurecheck/fold.h"

namespace closurecheck::detail {
namespace {

class Surveyor {
 public:
  Surveyor(const Term& term, std::uint64_t mostSteps)
      : term_(term), mostSteps_(mostSteps), hasOperator_(censusOf(term).operations > 0) {}

  std::optional<Survey> run() {
    if (!normalise(*suspend(term_, nullptr), Role::Whole)) return std::nullopt;
    while (!waiting_.empty() || !unchecked_.empty()) {
      // Only a newer thunk can force an older one, so the newest is the first to be found unused.
      const bool isWaiting = !waiting_.empty();
      const auto [thunk, role] = isWaiting ? waiting_.pop() : Task{unchecked_.pop(), Role::Part};
      if ((isWaiting || !thunk->isForced) && !normalise(*thunk, role)) return std::nullopt;
    }
    return std::move(seen_);
  }

 private:
  struct Link;
  /// Code in its scope, or else a variable: a free one, or that of a λ which was entered.
  struct Thunk {
    const Term* code = nullptr;
    const Link* scope = nullptr;
    std::optional<Index> free = {};
    bool isForced = false;
  };
  struct Link {
    Thunk* thunk;
    const Link* outer;
  };
  enum class Role { Whole, Part, Operand };
  struct Task {
    Thunk* thunk;
    Role role;
  };

  /// A large normal form can take few β-steps.
  static constexpr std::uint64_t workForStep = 30;

  Thunk* variable(std::optional<Index> free) { return &thunks_.emplace_back(Thunk{.free = free}); }

  Thunk* lookUp(Index index, const Link* scope) {
    for (; scope != nullptr && index > 0; --index) scope = scope->outer;
    return scope != nullptr ? scope->thunk : variable(index);
  }

  Thunk* suspend(const Term& code, const Link* scope) {
    if (code.isIndex()) return lookUp(code.index(), scope);
    unchecked_.push(&thunks_.emplace_back(Thunk{&code, scope}));
    return unchecked_.top();
  }

  /// Runs to the head of the normal form, whose arguments then wait. False if the survey is over.
  bool normalise(Thunk& start, Role role) {
    Thunk* head = &start;
    while (head->code != nullptr) {
      head->isForced = true;
      const Link* scope = head->scope;
      const Term* code = head->code;
      for (; !code->isIndex(); code = code->isApplication() ? &code->function() : &code->body()) {
        if (seen_.steps > mostSteps_ || ++work_ / workForStep > mostSteps_) return false;
        if (code->isApplication()) {
          arguments_.push(suspend(code->argument(), scope));
          continue;
        }
        if (arguments_.empty() && role == Role::Operand) return false;
        scope = &links_.emplace_back(Link{nextArgument(role), scope});
      }
      head = lookUp(code->index(), scope);
    }
    return stickAt(head->free, role);
  }

  Thunk* nextArgument(Role role) {
    if (arguments_.empty()) {
      return variable(role == Role::Whole ? std::optional(term_.openness() + seen_.binders++)
                                          : std::nullopt);
    }
    ++seen_.steps;
    return arguments_.pop();
  }

  bool stickAt(std::optional<Index> free, Role role) {
    const Size count = arguments_.size();
    const bool operates = hasOperator_ && free == operatorVariable;
    if (free && !operates && count > 0)
      seen_.mostArguments[*free] = std::max(seen_.mostArguments[*free], count);
    if (role == Role::Whole && !operates) {
      seen_.head = free;
      seen_.arguments = count;
    }
    while (!arguments_.empty())
      waiting_.push({arguments_.pop(), operates ? Role::Operand : Role::Part});
    return !operates || count == 2;
  }

  const Term& term_;
  std::uint64_t mostSteps_;
  bool hasOperator_;
  std::uint64_t work_ = 0;
  Survey seen_;
  std::deque<Thunk> thunks_;
  std::deque<Link> links_;
  Stack<Thunk*> arguments_;
  Stack<Task> waiting_;
  Stack<Thunk*> unchecked_;
};

}  // namespace

std::optional<Survey> surveyOf(const Term& term, std::uint64_t mostSteps) {
  return Surveyor(term, mostSteps).run();
}

Census censusOf(const Term& term) {
  Census census;
  const auto joint = [](Size left, Size right) { return left + right + 1; };
  census.nodes = fold(
      term, [](Index /*index*/) { return Size{1}; }, [](Size body) { return body + 1; }, joint,
      [&](int literal) {
        census.hasZero = census.hasZero || literal == operatorVariable;
        return Size{1};
      },
      [&](Size left, Size right) {
        ++census.operations;
        return joint(left, right);
      });
  return census;
}

}  // namespace closurecheck::detail
