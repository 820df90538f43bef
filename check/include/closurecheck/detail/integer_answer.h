#pragma once

#include <optional>
#include <type_traits>

namespace closurecheck::detail {

template <class Result>
inline constexpr bool isInteger = std::is_integral_v<Result> && !std::is_same_v<Result, bool>;
template <class Result>
inline constexpr bool isInteger<std::optional<Result>> = isInteger<Result>;

/// What the function of a machine returns if that answers with numbers.
template <class Result>
concept IntegerAnswer = isInteger<Result>;

}  // namespace closurecheck::detail
