#include "closurecheck/types.h"

#include <ostream>
#include <unordered_map>

#include "closurecheck/detail/stack.h"
#include "closurecheck/detail/unifier.h"
#include "closurecheck/print.h"

namespace closurecheck {
namespace {

using TypeId = detail::Unifier::Id;

/// Gathers the equations of a closure, from the root down.
class Inference {
 public:
  explicit Inference(const Closure& root) : whole_(types_.fresh()) {
    detail::Stack<std::pair<const Closure*, TypeId>> pending;
    pending.push({&root, whole_});
    while (!pending.empty()) {
      const auto [closure, type] = pending.pop();
      entries_.clear();
      for (const Closure& entry : closure->environment())
        pending.push({&entry, entries_.emplace_back(types_.fresh())});
      require(closure->term(), type);
    }
  }

  bool isSolved() { return types_.areAllFinite(); }
  TypeId whole() const { return whole_; }
  const std::vector<TypeId>& binders() const { return allBinders_; }

  SimpleType read(TypeId root) {
    read_.resize(types_.size());
    detail::Stack<TypeId> pending;
    pending.push(types_.find(root));
    while (!pending.empty()) {
      const TypeId type = pending.top();
      if (!read_[type] && !types_.isArrow(type)) read_[type] = SimpleType::variable(variables_++);
      if (read_[type]) {
        pending.pop();
        continue;
      }
      const TypeId from = types_.find(types_.from(type));
      const TypeId to = types_.find(types_.to(type));
      if (read_[from] && read_[to]) read_[type] = SimpleType::arrow(*read_[from], *read_[to]);
      if (!read_[type]) pending.push(read_[from] ? to : from);
    }
    return *read_[types_.find(root)];
  }

 private:
  /// Sharing can hide more constructors than could be visited.
  static constexpr Size mostConstructors = 50'000'000;

  void require(const Term& root, TypeId rootType) {
    struct Goal {
      const Term* term;
      TypeId type;
      Index depth;
    };
    detail::Stack<Goal> goals;
    goals.push({&root, rootType, 0});
    while (!goals.empty()) {
      const auto [term, type, depth] = goals.pop();
      if (++constructors_ > mostConstructors) {
        throw LimitExceeded(Limit::Fixed, "type inference is past the fixed limit of " +
                                              std::to_string(mostConstructors) + " constructors");
      }
      scope_.resize(depth);
      if (term->isIndex()) {
        types_.merge(type, typeOfIndex(term->index()));
      } else if (term->isAbstraction()) {
        const auto [from, to] = types_.sidesOf(type);
        scope_.push_back(from);
        allBinders_.push_back(from);
        goals.push({&term->body(), to, depth + 1});
      } else {
        const TypeId argument = types_.fresh();
        goals.push({&term->argument(), argument, depth});
        goals.push({&term->function(), types_.arrow(argument, type), depth});
      }
    }
  }

  TypeId typeOfIndex(Index index) {
    if (index < scope_.size()) return scope_[scope_.size() - 1 - index];
    index -= scope_.size();
    if (index < entries_.size()) return entries_[index];
    const auto [place, isNew] = free_.try_emplace(index - entries_.size());
    if (isNew) place->second = types_.fresh();
    return place->second;
  }

  detail::Unifier types_;
  TypeId whole_;
  std::vector<TypeId> scope_;
  std::vector<TypeId> entries_;
  std::unordered_map<Index, TypeId> free_;
  std::vector<TypeId> allBinders_;
  Size constructors_ = 0;
  std::vector<std::optional<SimpleType>> read_;
  Index variables_ = 0;
};

}  // namespace

std::optional<SimpleType> typeOf(const Term& term) { return typeOf(Closure(term)); }

std::optional<SimpleType> typeOf(const Closure& closure) {
  Inference inference(closure);
  return inference.isSolved() ? std::optional(inference.read(inference.whole())) : std::nullopt;
}

bool isTyped(const Value& value) {
  const auto* entries = std::get_if<Environment>(&value);
  return Inference(entries != nullptr ? Closure(Term(), *entries) : toClosure(value)).isSolved();
}

std::optional<std::vector<SimpleType>> detail::binderTypesOf(const Term& term) {
  Inference inference{Closure(term)};
  if (!inference.isSolved()) return std::nullopt;
  std::vector<SimpleType> types;
  for (const TypeId binder : inference.binders()) types.push_back(inference.read(binder));
  return types;
}

std::string print(const SimpleType& type) {
  constexpr Index letters = 26;
  std::string text;
  detail::Stack<std::pair<std::string_view, std::optional<SimpleType>>> pieces;
  pieces.push({"", type});
  while (!pieces.empty()) {
    const auto [before, part] = pieces.pop();
    text += before;
    if (text.size() > longestText) {
      throw LimitExceeded(Limit::Fixed, "the text of a type is past the fixed limit of " +
                                            std::to_string(longestText) + " bytes");
    }
    if (!part) continue;
    if (part->isArrow()) {
      const bool isNested = part->from().isArrow();
      pieces.push({isNested ? ") -> " : " -> ", part->to()});
      pieces.push({isNested ? "(" : "", part->from()});
    } else {
      text += static_cast<char>('a' + part->number() % letters);
      if (part->number() >= letters) text += std::to_string(part->number() / letters);
    }
  }
  return text;
}

std::ostream& operator<<(std::ostream& out, const SimpleType& type) { return out << print(type); }

}  // namespace closurecheck
