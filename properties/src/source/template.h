#pragma once

// The text of an idiom, with holes for the parts of a construct. docs/languages.md lists them.

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace closurecheck::detail::source {

/// `None` ends a template.
enum class Slot : std::uint8_t {
  Name,
  Names,
  Value,
  Values,
  Left,
  Right,
  Test,
  Then,
  Else,
  Function,
  Arguments,
  Parameters,
  Body,
  Result,
  Handler,
  Pair,
  First,
  Second,
  List,
  Items,
  Index,
  IndexFromOne,
  From,
  To,
  Last,
  Increment,
  Each,
  Lets,
  Effects,
  Lead,
  Step,
  After,
  Temp,
  Label,
  None
};

class Slots {
 public:
  constexpr Slots() = default;
  constexpr Slots(std::initializer_list<Slot> slots) {
    for (const Slot slot : slots) bits_ |= std::uint64_t{1} << static_cast<unsigned>(slot);
  }

  constexpr bool has(Slot slot) const { return hasAny({slot}); }
  constexpr bool hasAny(Slots others) const { return (bits_ & others.bits_) != 0; }
  constexpr bool empty() const { return bits_ == 0; }
  /// As they are written: "{name} and {value}".
  std::string text() const;

  friend constexpr Slots operator|(Slots a, Slots b) { return a.bits_ |= b.bits_, a; }
  friend constexpr Slots operator-(Slots a, Slots b) { return a.bits_ &= ~b.bits_, a; }
  friend constexpr bool operator==(Slots a, Slots b) = default;

 private:
  std::uint64_t bits_ = 0;
};

/// Braces that make no hole are text.
struct Template {
  struct Piece {
    std::string before;
    Slot slot = Slot::None;
    /// The blanks at the start of the slot's line.
    std::string indent = {};
  };

  Template() = default;
  /// Throws InvalidArgument if a hole that holds code stands twice.
  explicit Template(std::string_view text);

  bool isBlank() const { return slots.empty() && pieces[0].before.empty(); }

  std::vector<Piece> pieces{Piece()};
  Slots slots;
  bool isOneLine = true;
  /// Whether one pair of parentheses goes around all of it.
  bool isEnclosed = false;
};

}  // namespace closurecheck::detail::source
