#pragma once

#include <array>
#include <string_view>

namespace closurecheck {

enum class FailureKind { Wrong, Crash, Timeout, Error, Unreadable, Cost };

/// The name that reports use.
inline std::string_view name(FailureKind kind) {
  constexpr std::array names{"wrong", "crash", "timeout", "error", "unreadable", "cost"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace closurecheck
