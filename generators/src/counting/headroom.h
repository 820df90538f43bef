#pragma once

#include <cstddef>
#include <new>

namespace closurecheck::detail {

/// GMP aborts when it finds no memory. Asking first for `bytes` and some more, and giving them
/// back, makes that a `std::bad_alloc` here instead.
inline void requireHeadroom(std::size_t bytes) {
  constexpr std::size_t slack = 4 << 20;
  void* volatile probe = ::operator new(bytes + slack);
  ::operator delete(probe);
}

}  // namespace closurecheck::detail
