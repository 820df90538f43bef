#pragma once

#include <atomic>
#include <cstdint>
#include <utility>

#include "closurecheck/detail/spare_blocks.h"

namespace closurecheck::detail {

/// Bytes of nodes and stacks that this thread has made, less those it has freed.
inline thread_local std::int64_t liveBytes = 0;

/// The base of an immutable shared node.
struct Counted {
  /// Once the node is dead, this word links it into the list of nodes to free.
  mutable std::atomic<std::uintptr_t> references{1};
};

/// One word that either owns a share of a node or holds a number below 2^63, by default 0.
/// Unlike `std::shared_ptr`, it frees a chain of any length without recursion.
// NOLINTBEGIN(performance-no-int-to-ptr)
template <class Node>
class Shared {
 public:
  Shared() = default;
  Shared(const Shared& other) noexcept : word_(other.word_) {
    if (hasNode()) counter().fetch_add(1, std::memory_order_relaxed);
  }
  Shared(Shared&& other) noexcept : word_(std::exchange(other.word_, 1)) {}
  Shared& operator=(Shared other) noexcept {
    std::swap(word_, other.word_);
    return *this;
  }
  [[gnu::always_inline]] ~Shared() {
    if (hasNode() && (!isShared() || counter().fetch_sub(1, std::memory_order_acq_rel) == 1)) {
      destroy(word_);
    }
  }

  template <class... Fields>
  static Shared make(Fields&&... fields) {
    const Counted* node =
        new (SpareBlocks<sizeof(Node)>::take()) Node{{}, std::forward<Fields>(fields)...};
    liveBytes += sizeof(Node);
    return Shared(reinterpret_cast<std::uintptr_t>(node));
  }
  static Shared ofNumber(std::uint64_t number) { return Shared((number << 1) | 1); }

  bool hasNode() const { return (word_ & 1) == 0; }
  bool isShared() const { return counter().load(std::memory_order_acquire) != 1; }
  std::uint64_t number() const { return word_ >> 1; }
  const Node* operator->() const { return nodeAt(word_); }
  /// Equal for the same node or the same number.
  std::uintptr_t identity() const { return word_; }

 private:
  static_assert(sizeof(std::uintptr_t) == 8, "closurecheck needs a 64-bit target");

  explicit Shared(std::uintptr_t word) : word_(word) {}

  static const Node* nodeAt(std::uintptr_t word) {
    return static_cast<const Node*>(reinterpret_cast<const Counted*>(word));
  }
  std::atomic<std::uintptr_t>& counter() const {
    return reinterpret_cast<const Counted*>(word_)->references;
  }

  [[gnu::noinline]] static void destroy(std::uintptr_t word) noexcept {
    static thread_local std::uintptr_t dead = 0;
    static thread_local bool freeing = false;
    nodeAt(word)->references.store(std::exchange(dead, word), std::memory_order_relaxed);
    if (std::exchange(freeing, true)) return;
    while (dead != 0) {
      const Node* node = nodeAt(dead);
      dead = node->references.load(std::memory_order_relaxed);
      liveBytes -= sizeof(Node);
      node->~Node();
      SpareBlocks<sizeof(Node)>::give(const_cast<Node*>(node));
    }
    freeing = false;
  }

  std::uintptr_t word_ = 1;
};
// NOLINTEND(performance-no-int-to-ptr)

}  // namespace closurecheck::detail
