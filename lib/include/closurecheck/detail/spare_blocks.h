#pragma once

#include <cstddef>
#include <new>
#include <utility>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define CLOSURECHECK_HAS_ASAN
#endif
#endif

namespace closurecheck::detail {

/// A few freed blocks of one size, which each thread keeps for its next nodes. Evaluation makes and
/// frees nodes in bursts that are too long for the allocator's own cache.
template <std::size_t Bytes>
class SpareBlocks {
 public:
  static void* take() {
    if (list.first == nullptr) return ::operator new(Bytes);
    ++list.room;
    return std::exchange(list.first, list.first->next);
  }

  static void give(void* block) noexcept {
    if (list.room == 0 && !open()) return ::operator delete(block);
    --list.room;
    list.first = new (block) Link{list.first};
  }

 private:
#if defined(CLOSURECHECK_HAS_ASAN) || defined(__SANITIZE_ADDRESS__)
  /// A block in the list would hide a use after free.
  static constexpr std::size_t capacity = 0;
#else
  static constexpr std::size_t capacity = 4096;
#endif

  struct Link {
    Link* next;
  };
  /// It has no destructor, since nodes are still freed after a thread's destructors have run.
  struct List {
    Link* first;
    std::size_t room;
    bool wasOpened;
  };
  struct Closer {
    ~Closer() {
      while (list.first != nullptr) ::operator delete(take());
      list.room = 0;
    }
  };

  /// Makes room, on a thread's first call only.
  [[gnu::noinline]] static bool open() noexcept {
    if (std::exchange(list.wasOpened, true)) return false;
    static thread_local const Closer closer;
    list.room = capacity;
    return list.room > 0;
  }

  static inline thread_local constinit List list{};
};

}  // namespace closurecheck::detail
