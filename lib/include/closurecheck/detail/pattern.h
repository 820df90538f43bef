#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/detail/text.h"

namespace closurecheck::detail {

/// What `{name}`, `{body}` and so on stand for. docs/dialects.md and docs/languages.md list them.
/// `None` ends a pattern.
enum class Hole : std::uint8_t {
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
  Local,
  Label,
  Level,
  Type,
  Argument,
  Term,
  Text,
  Any,
  None
};

class Holes {
 public:
  constexpr Holes() = default;
  constexpr Holes(std::initializer_list<Hole> holes) {
    for (const Hole hole : holes) bits_ |= std::uint64_t{1} << static_cast<unsigned>(hole);
  }

  constexpr bool has(Hole hole) const { return hasAny({hole}); }
  constexpr bool hasAny(Holes others) const { return (bits_ & others.bits_) != 0; }
  constexpr bool empty() const { return bits_ == 0; }

  /// As they are written: "{name} and {value}".
  std::string text() const;

  friend constexpr Holes operator|(Holes a, Holes b) {
    a.bits_ |= b.bits_;
    return a;
  }
  friend constexpr Holes operator-(Holes a, Holes b) {
    a.bits_ &= ~b.bits_;
    return a;
  }
  friend constexpr bool operator==(Holes a, Holes b) = default;

 private:
  std::uint64_t bits_ = 0;
};

/// Text with holes, to fill or to match. The patterns of terms and the idioms of programs each have
/// their own holes, and any other braces in them are text.
class Pattern {
 public:
  struct Piece {
    std::string before;
    Hole hole = Hole::None;
    /// The blanks at the start of the hole's line.
    std::string indent = {};
  };

  /// A blank one.
  Pattern() = default;

  /// For a term or a line. Throws InvalidArgument if a hole of `needed` is missing, if one is in
  /// neither set, or if one that holds code stands twice.
  Pattern(std::string_view text, Holes needed, Holes optional = {});

  /// For an idiom, without the blanks around it. Throws if a hole that holds code stands twice.
  static Pattern ofIdiom(std::string_view text);

  const std::vector<Piece>& pieces() const { return pieces_; }
  Holes holes() const { return holes_; }
  bool has(Hole hole) const { return holes_.has(hole); }

  /// The text next to a hole that it has, and the text at its two ends.
  const std::string& before(Hole hole) const { return pieceOf(hole)->before; }
  const std::string& after(Hole hole) const { return std::next(pieceOf(hole))->before; }
  const std::string& opening() const { return pieces_.front().before; }
  const std::string& closing() const { return pieces_.back().before; }

  /// With `content` in each hole but `{any}`, which is left empty.
  std::string filled(std::string_view content) const;

  /// If the pattern occurs in the line, what stands in the hole that is not `{any}`.
  std::optional<std::string_view> findIn(std::string_view line) const;

  bool starts(std::string_view line) const {
    return line.starts_with(opening()) && findIn(line).has_value();
  }

 private:
  void read(std::string_view text, bool (*isKnown)(Hole));
  std::vector<Piece>::const_iterator pieceOf(Hole hole) const;

  std::vector<Piece> pieces_{Piece()};
  Holes holes_;
};

}  // namespace closurecheck::detail
