#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace closurecheck::detail {

/// Simple types as a graph, in which equations can be solved and taken back.
class Unifier {
 public:
  using Id = std::uint32_t;
  /// A moment to go back to.
  struct Mark {
    std::size_t nodes = 0;
    std::size_t links = 0;
  };

  Id fresh() { return arrow(none, none); }
  Id arrow(Id from, Id to);

  /// The node that stands for all that are equal to this one.
  Id find(Id type);
  /// These three take a result of `find`.
  bool isArrow(Id type) const { return nodes_[type].from != none; }
  Id from(Id type) const { return nodes_[type].from; }
  Id to(Id type) const { return nodes_[type].to; }
  /// The two sides of a type, which becomes an arrow if it is a variable.
  std::pair<Id, Id> sidesOf(Id type);

  /// Makes two types equal. With one constructor that can only fail by making a type contain
  /// itself, which `equate` looks for at once, and `merge` leaves to `areAllFinite`.
  bool equate(Id first, Id second);
  void merge(Id first, Id second);
  bool areAllFinite();

  std::size_t size() const { return nodes_.size(); }
  Mark mark() const { return {nodes_.size(), trail_.size()}; }
  void goBackTo(Mark moment);

 private:
  static constexpr Id none = UINT32_MAX;

  struct Node {
    Id parent;
    Id from;
    Id to;
    /// `round_` while the search for a cycle is below it, and one more when that is over.
    std::uint64_t visit = 0;
  };

  void link(Id type, Id parent);
  bool isFinite(Id root);

  std::vector<Node> nodes_;
  /// Each changed node, with the parent that it had.
  std::vector<std::pair<Id, Id>> trail_;
  std::uint64_t round_ = 0;
};

}  // namespace closurecheck::detail
