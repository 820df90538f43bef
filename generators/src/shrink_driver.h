#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <type_traits>
#include <unordered_set>
#include <utility>
#include <vector>

#include "closurecheck/shrink.h"

namespace closurecheck::detail {

/// The candidates for a value from a cursor on, and then those from the start.
template <class List, class Value, class Cursor>
class Circuit {
 public:
  Circuit(const List& candidatesOf, const Value& value, Cursor from)
      : fromCursor_(candidatesOf(value, from)) {
    if (from != Cursor()) fromStart_ = [&] { return candidatesOf(value, Cursor()); };
  }

  std::optional<Value> next() {
    std::optional<Value> candidate = current().next();
    if (candidate || !fromStart_) return candidate;
    return wrapped_.emplace(std::exchange(fromStart_, nullptr)()).next();
  }
  Cursor cursor() { return current().cursor(); }

 private:
  using Candidates = std::invoke_result_t<List, const Value&, Cursor>;

  Candidates& current() { return wrapped_ ? *wrapped_ : fromCursor_; }

  Candidates fromCursor_;
  /// Empty once it is not needed.
  std::function<Candidates()> fromStart_;
  std::optional<Candidates> wrapped_;
};

/// One descent through closures or programs. It asks about no value twice, and about many at once
/// where the test wants that.
template <class Value>
class ShrinkDriver {
 public:
  using Test = std::function<bool(const Value&)>;

  /// Both must outlive it.
  ShrinkDriver(const Test& test, const ShrinkOptionsFor<Value>& options)
      : test_(test), options_(options) {}

  /// Gives a value none of whose candidates fails, unless the descent is over or `isFarEnough`
  /// first. `candidatesOf(value, cursor)` lists them from a cursor on. After a step it goes on from
  /// the same cursor, and comes to the moves before that last, since they have just been in vain.
  template <class Cursor, class List>
  Value descend(Value smallest, const List& candidatesOf, const Test& isFarEnough = {}) {
    std::optional<Cursor> start = Cursor();
    while (start && !isOver() && !(isFarEnough && isFarEnough(smallest)))
      start = takeStep<Cursor>(smallest, Circuit(candidatesOf, smallest, *start));
    return smallest;
  }

  /// False for a value that was asked about before, and once the descent is over.
  bool fails(const Value& value) {
    return !isOver() && asked_.insert(keyOf(value)).second && test_(value);
  }

  void prefetch(const std::vector<Value>& group) const {
    if (options_.prefetch && !group.empty()) options_.prefetch(group);
  }

  bool hasAsked(const Value& value) const { return asked_.contains(keyOf(value)); }
  std::size_t attemptsMade() const { return asked_.size(); }
  bool isOver() const {
    return asked_.size() >= options_.attempts || (options_.isOver && options_.isOver());
  }

 private:
  /// Hashes stand for the values asked about; a collision only loses a candidate.
  static std::size_t keyOf(const Value& value) { return mix(value.hash(), value.size()); }

  /// Replaces `smallest` by the first candidate that fails, and gives the cursor of its group.
  template <class Cursor, class Candidates>
  std::optional<Cursor> takeStep(Value& smallest, Candidates candidates) {
    const std::size_t groupSize = options_.groupSize ? options_.groupSize(smallest) : 1;
    while (!isOver()) {
      std::vector<Value> group;
      std::unordered_set<std::size_t> grouped;
      Cursor start{};
      while (std::optional<Value> next = candidates.next()) {
        if (hasAsked(*next) || !grouped.insert(keyOf(*next)).second) continue;
        if (group.empty()) start = candidates.cursor();
        group.push_back(std::move(*next));
        if (group.size() >= groupSize) break;
      }
      if (group.empty()) break;
      std::stable_sort(group.begin(), group.end(),
                       [](const Value& a, const Value& b) { return a.size() < b.size(); });
      prefetch(group);
      for (Value& candidate : group) {
        if (!fails(candidate)) continue;
        smallest = std::move(candidate);
        return start;
      }
    }
    return std::nullopt;
  }

  const Test& test_;
  const ShrinkOptionsFor<Value>& options_;
  std::unordered_set<std::size_t> asked_;
};

/// Candidates in the form that RapidCheck's `Seq` is made from.
template <class Value, class Candidates>
rc::Seq<Value> sequenceOf(Candidates candidates) {
  return rc::Seq<Value>([candidates = std::move(candidates)]() mutable -> rc::Maybe<Value> {
    if (std::optional<Value> next = candidates.next()) return std::move(*next);
    return rc::Nothing;
  });
}

}  // namespace closurecheck::detail
