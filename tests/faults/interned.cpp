// A normaliser on hash-consed terms, which caches a bound on each term's free indices and keeps
// every result in a memo table.

#include <array>
#include <map>

#include "source.h"

namespace closurecheck::faults {
namespace interned {

enum Fault {
  None,
  BoundOf16Bits,
  ShiftMemoIgnoresCutoff,
  ShiftMemoIgnoresAmount,
  SubstitutionMemoIgnoresValue,
  SubstitutionMemoIgnoresDepth,
  KeyIsCommutative,
  HeadAndNormalShareMemo,
  BoundOf8Bits,
};

using Id = std::uint64_t;
using Key = std::array<std::uint64_t, 3>;

struct Node {
  Term::Kind kind;
  /// An index, or the parts.
  Id left;
  Id right;
  Index bound;
};

class Interned {
 public:
  explicit Interned(Plant& has) : has_(has) {}

  Term run(const Term& term) {
    return save(normal(fold(
        term, [&](Index index) { return var(index); }, [&](Id body) { return lam(body); },
        [&](Id function, Id argument) { return app(function, argument); })));
  }

 private:
  using Kind = Term::Kind;

  Id intern(Node node) {
    Key key{static_cast<std::uint64_t>(node.kind), node.left, node.right};
    if (has_(KeyIsCommutative) && key[1] > key[2]) std::swap(key[1], key[2]);
    if (has_(BoundOf16Bits)) node.bound %= 65536;
    if (has_(BoundOf8Bits)) node.bound %= 256;
    const auto [known, isNew] = ids_.try_emplace(key, nodes_.size());
    if (isNew) nodes_.push_back(node);
    return known->second;
  }
  Id var(Index index) { return intern({Kind::Variable, index, 0, index + 1}); }
  Id lam(Id body) {
    return intern({Kind::Abstraction, body, 0, std::max<Index>(nodes_.at(body).bound, 1) - 1});
  }
  Id app(Id function, Id argument) {
    const Index bound = std::max(nodes_.at(function).bound, nodes_.at(argument).bound);
    return intern({Kind::Application, function, argument, bound});
  }

  Term save(Id id) {
    const Plant::Level level(has_);
    const Node node = nodes_.at(id);
    if (node.kind == Kind::Variable) return Term::var(node.left);
    if (node.kind == Kind::Abstraction) return Term::lam(save(node.left));
    const Term function = save(node.left);
    return Term::app(function, save(node.right));
  }

  Id shifted(Id id, Index amount, Index cutoff) {
    const Plant::Level level(has_);
    const Node node = nodes_.at(id);
    if (node.bound <= cutoff || amount == 0) return id;
    if (node.kind == Kind::Variable) return var(node.left + amount);
    Key key{id, amount, cutoff};
    if (has_(ShiftMemoIgnoresAmount)) key[1] = 0;
    if (has_(ShiftMemoIgnoresCutoff)) key[2] = 0;
    if (shifts_.contains(key)) return shifts_[key];
    if (node.kind == Kind::Abstraction)
      return shifts_[key] = lam(shifted(node.left, amount, cutoff + 1));
    const Id function = shifted(node.left, amount, cutoff);
    return shifts_[key] = app(function, shifted(node.right, amount, cutoff));
  }

  Id substituted(Id id, Id value, Index depth) {
    const Plant::Level level(has_);
    const Node node = nodes_.at(id);
    if (node.bound <= depth) return id;
    if (node.kind == Kind::Variable)
      return node.left == depth ? shifted(value, depth, 0) : var(node.left - 1);
    Key key{id, value, depth};
    if (has_(SubstitutionMemoIgnoresValue)) key[1] = 0;
    if (has_(SubstitutionMemoIgnoresDepth)) key[2] = 0;
    if (substitutions_.contains(key)) return substitutions_[key];
    if (node.kind == Kind::Abstraction)
      return substitutions_[key] = lam(substituted(node.left, value, depth + 1));
    const Id function = substituted(node.left, value, depth);
    return substitutions_[key] = app(function, substituted(node.right, value, depth));
  }

  Id weakHead(Id id) {
    const Plant::Level level(has_);
    const Node node = nodes_.at(id);
    if (node.kind != Kind::Application) return id;
    if (heads_.contains(id)) return heads_[id];
    const Id function = weakHead(node.left);
    if (nodes_.at(function).kind != Kind::Abstraction)
      return heads_[id] = app(function, node.right);
    return heads_[id] = weakHead(substituted(nodes_.at(function).left, node.right, 0));
  }

  Id normal(Id id) {
    const Plant::Level level(has_);
    if (normals_.contains(id)) return normals_[id];
    if (has_(HeadAndNormalShareMemo) && heads_.contains(id) && heads_[id] != id) return heads_[id];
    const Node node = nodes_.at(weakHead(id));
    if (node.kind == Kind::Variable) return var(node.left);
    if (node.kind == Kind::Abstraction) return normals_[id] = lam(normal(node.left));
    const Id function = normal(node.left);
    return normals_[id] = app(function, normal(node.right));
  }

  Plant& has_;
  std::vector<Node> nodes_;
  std::map<Key, Id> ids_;
  std::map<Key, Id> shifts_;
  std::map<Key, Id> substitutions_;
  std::map<Id, Id> heads_;
  std::map<Id, Id> normals_;
};

}  // namespace interned

MachineFamily internedFamily() {
  using namespace interned;
  return {"interned",
          Strategy::Normal,
          {"none", "bound-of-16-bits", "shift-memo-ignores-cutoff", "shift-memo-ignores-amount",
           "substitution-memo-ignores-value", "substitution-memo-ignores-depth",
           "key-is-commutative", "head-and-normal-share-memo", "bound-of-8-bits"},
          [](const Closure& closure, Plant& has) { return Interned(has).run(asCall(closure)); }};
}

}  // namespace closurecheck::faults
