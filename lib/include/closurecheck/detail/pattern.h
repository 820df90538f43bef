#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/detail/text.h"

namespace closurecheck::detail {

/// What `{name}`, `{body}` and so on stand for. `None` ends a pattern.
enum class Hole {
  Name,
  Index,
  IndexFromOne,
  Level,
  Type,
  Body,
  Function,
  Argument,
  Value,
  Term,
  From,
  To,
  Text,
  Any,
  None
};

/// Text with holes, to fill or to match. Any other braces in it are text.
class Pattern {
 public:
  struct Piece {
    std::string before;
    Hole hole;
  };

  /// Throws InvalidArgument if a hole of `needed` is missing, or one is in neither list.
  Pattern(std::string_view text, const std::vector<Hole>& needed,
          const std::vector<Hole>& optional = {});

  const std::vector<Piece>& pieces() const { return pieces_; }
  bool has(Hole hole) const;
  /// The text next to a hole that it has, and the text at its two ends.
  const std::string& before(Hole hole) const;
  const std::string& after(Hole hole) const;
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
  std::vector<Piece>::const_iterator pieceOf(Hole hole) const;

  std::vector<Piece> pieces_;
};

}  // namespace closurecheck::detail
