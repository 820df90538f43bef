#pragma once

#include <type_traits>

namespace closurecheck {

/// An option that knows whether it was set, even to its default value. It is set and read as a
/// plain `Value` is. A dialect's defaults replace only the options that were not set.
template <class Value>
class Defaulted {
 public:
  constexpr Defaulted() = default;
  constexpr Defaulted(Value stated) : value_(stated), isStated_(true) {}
  constexpr Defaulted(Value value, bool isStated) : value_(value), isStated_(isStated) {}

  constexpr operator Value() const { return value_; }
  constexpr bool isStated() const { return isStated_; }

 private:
  Value value_ = {};
  bool isStated_ = false;
};

/// A value of a class keeps its members.
template <class Value>
requires std::is_class_v<Value>
class Defaulted<Value> : public Value {
 public:
  constexpr Defaulted() = default;
  constexpr Defaulted(Value value, bool isStated = true) : Value(value), isStated_(isStated) {}

  constexpr bool isStated() const { return isStated_; }

 private:
  bool isStated_ = false;
};

template <class Value>
constexpr Defaulted<Value> byDefault(Value usual) {
  return {usual, false};
}

}  // namespace closurecheck
