#pragma once

#include <cstdint>
#include <unordered_map>
#include <utility>

#include "closurecheck/detail/arithmetic.h"

namespace closurecheck::detail {

/// The address of a shared node, and whatever else its result depends on.
using MemoKey = std::pair<std::uintptr_t, std::uint64_t>;

struct MemoKeyHash {
  std::size_t operator()(const MemoKey& key) const noexcept { return mix(key.first, key.second); }
};

/// Results for shared nodes, so that a traversal costs the size of the graph and not of the tree.
template <class Result>
using Memo = std::unordered_map<MemoKey, Result, MemoKeyHash>;

/// Below this size, visiting a value again is cheaper than remembering it.
inline constexpr std::uint64_t worthRemembering = 512;

}  // namespace closurecheck::detail
