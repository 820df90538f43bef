#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <utility>

#include "closurecheck/detail/shared.h"

namespace closurecheck::detail {

/// The explicit stack of a traversal. Its first items need no allocation, which halves the cost of
/// an operation on a small term.
template <class T>
class Stack {
 public:
  Stack() {
    first_ = next_ = reinterpret_cast<T*>(local_.data());
    end_ = first_ + localItems;
  }
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() { release(); }

  bool empty() const { return next_ == first_; }
  std::size_t size() const { return static_cast<std::size_t>(next_ - first_); }
  T& top() { return next_[-1]; }
  /// The item with `count` others above it.
  const T& below(std::size_t count) const { return *(next_ - 1 - count); }

  void push(T item) {
    if (next_ == end_) grow();
    std::construct_at(next_++, std::move(item));
  }
  T pop() {
    T item = std::move(*--next_);
    std::destroy_at(next_);
    return item;
  }

 private:
  static constexpr std::size_t localItems = 32;
  static constexpr std::size_t itemBytes = sizeof(T);  // NOLINT(bugprone-sizeof-expression)

  [[gnu::noinline]] void grow() {
    const std::size_t count = size();
    T* larger = std::allocator<T>().allocate(2 * count);
    std::uninitialized_move(first_, next_, larger);
    release();
    liveBytes += static_cast<std::int64_t>(2 * count * itemBytes);
    first_ = larger;
    next_ = larger + count;
    end_ = next_ + count;
  }
  void release() {
    std::destroy(first_, next_);
    const auto capacity = static_cast<std::size_t>(end_ - first_);
    if (capacity == localItems) return;
    std::allocator<T>().deallocate(first_, capacity);
    liveBytes -= static_cast<std::int64_t>(capacity * itemBytes);
  }

  alignas(T) std::array<std::byte, localItems * itemBytes> local_;
  T* first_;
  T* next_;
  T* end_;
};

}  // namespace closurecheck::detail
