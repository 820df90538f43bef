#pragma once

// Type  T ::= number | pair T T | list T | function (T... optional T... rest T) T
//
// The types of one program, under unification. A call fits functions of many shapes, so it waits
// until the type of its function is known. Nothing here recurses, since types can be as deep as a
// program is long.

#include "closurecheck/detail/program_checks.h"

namespace closurecheck::programs::detail {

class TypeGraph {
 public:
  using Type = std::uint32_t;
  enum class Kind : std::uint8_t { Unknown, Number, Pair, List, Function };
  struct Arity {
    std::uint32_t required = 0;
    /// With the optional ones, and without the rest.
    std::uint32_t parameters = 0;
    bool hasRest = false;

    friend bool operator==(const Arity& a, const Arity& b) = default;
  };

  static constexpr Type number = 0;

  explicit TypeGraph(const Node& root);

  Type unknown() { return add({}); }
  /// A function's parts are its parameters, with a list for the rest, and then its result.
  Type make(Kind kind, std::span<const Type> parts, const Node& at, Arity arity);
  Type pair(Type first, Type second, const Node& at) {
    return make(Kind::Pair, std::array{first, second}, at, {});
  }
  Type list(Type item, const Node& at) { return make(Kind::List, std::array{item}, at, {}); }

  /// These three throw Flaw. The operands of a call are the types of its parts, where a spread has
  /// that of its items.
  void unify(Type expected, Type found, const Node& at);
  Type resultOfCall(const Node& call, std::span<const Type> operands);
  /// Gives each function that is still unknown the shape that fits its calls, and looks for cycles.
  void finish();

  Type classOf(Type type);

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Entry {
    Kind kind = Kind::Unknown;
    Type parent = none;
    /// Its parts in `parts_`.
    std::uint32_t start = 0;
    std::uint32_t count = 0;
    Arity arity = {};
    const Node* origin = nullptr;
    /// One of the calls that wait for it, which form a ring.
    std::uint32_t waiting = none;
  };
  struct Call {
    const Node* node;
    /// Its operands in `parts_`.
    std::uint32_t start;
    Type result;
    std::uint32_t next;

    bool hasSpread() const { return node->parts.back().form == Form::Spread; }
    std::uint32_t arguments() const {
      return static_cast<std::uint32_t>(node->parts.size()) - (hasSpread() ? 2 : 1);
    }
  };
  struct Equation {
    Type expected;
    Type found;
    const Node* at;
  };

  Type add(Entry entry);
  void solve();
  void equate(const Equation& equation);
  void join(Type unknown, Type other);
  void fit(const Call& call, Type function);
  Type shapeFor(Type unknown);
  void requireNoCycle();
  std::string describe(Type type) const;

  const Node& root_;
  std::vector<Entry> entries_;
  std::vector<Type> parts_;
  std::vector<Call> calls_;
  std::vector<Equation> equations_;
  /// Calls whose function has become known.
  std::vector<std::uint32_t> ready_;
};

}  // namespace closurecheck::programs::detail
