#pragma once

// GCC 13 needs <cstdint> before RapidCheck's headers.
#include <cstdint>

#include <rapidcheck/Seq.h>

#include <functional>
#include <optional>

#include "closurecheck/family.h"

namespace closurecheck {

/// The values to try in place of a failing one: lazy, deterministic, each within the domain or
/// scope and less than the original in the order of `<=>`, so that shrinking ends.
rc::Seq<Closure> shrinks(const Closure& closure, const Domain& domain = {});
rc::Seq<Term> shrinks(const Term& term, Scope scope = {});
rc::Seq<Environment> shrinks(const Environment& environment, Scope scope = {});

/// How `minimise` goes about a closure or a program.
template <class Value>
struct ShrinkOptionsFor {
  /// The most values to ask about.
  std::uint64_t attempts = 50'000;
  /// Ends the descent as soon as it is true.
  std::function<bool()> isOver = {};

  /// For a test that is cheaper on many values at once: how many to gather in place of one, and who
  /// is told of them before they are asked about, the smallest first.
  std::function<std::size_t(const Value&)> groupSize = {};
  std::function<void(const std::vector<Value>&)> prefetch = {};

  /// Whether to try two moves at once where no single one helps a small closure.
  bool pairs = true;
  /// Whether to go on from a small closure that no move shrinks, by way of failing ones that are no
  /// smaller. The last closure that failed may then not be the result.
  bool detours = false;

  /// For the programs of a group that come after its first failure, in their order: whether the
  /// test would fail, if that is known at no cost. The next group is then a better one.
  std::function<std::optional<bool>(const Value&)> peek = {};
};

using ShrinkOptions = ShrinkOptionsFor<Closure>;

/// Descends from `closure` through closures of the domain for which `fails` holds. It asks about
/// none twice.
Closure minimise(Closure closure, const Domain& domain,
                 const std::function<bool(const Closure&)>& fails,
                 const ShrinkOptions& options = {});

}  // namespace closurecheck
