#include "closurecheck/detail/pattern.h"

#include <algorithm>
#include <array>

#include "closurecheck/errors.h"

namespace closurecheck::detail {
namespace {

constexpr std::array<std::string_view, static_cast<std::size_t>(Hole::None)> holeNames{
    "{name}",     "{index}", "{index1}", "{level}", "{type}", "{body}", "{function}",
    "{argument}", "{value}", "{term}",   "{from}",  "{to}",   "{text}", "{any}"};

std::string nameOfHole(Hole hole) {
  return std::string(holeNames.at(static_cast<std::size_t>(hole)));
}

}  // namespace

Pattern::Pattern(std::string_view text, const std::vector<Hole>& needed,
                 const std::vector<Hole>& optional)
    : pieces_{{"", Hole::None}} {
  while (!text.empty()) {
    const auto* const known = std::find_if(holeNames.begin(), holeNames.end(),
                                           [&](auto hole) { return text.starts_with(hole); });
    if (known == holeNames.end()) {
      pieces_.back().before += text.front();
      text.remove_prefix(1);
      continue;
    }
    const auto hole = static_cast<Hole>(known - holeNames.begin());
    if (std::count(needed.begin(), needed.end(), hole) +
            std::count(optional.begin(), optional.end(), hole) ==
        0)
      throw InvalidArgument(nameOfHole(hole) + " has no meaning here");
    if (has(hole) && hole != Hole::Name && hole != Hole::Any)
      throw InvalidArgument(nameOfHole(hole) + " can stand only once");
    pieces_.back().hole = hole;
    pieces_.push_back({"", Hole::None});
    text.remove_prefix(known->size());
  }
  for (const Hole hole : needed) {
    if (!has(hole)) throw InvalidArgument(nameOfHole(hole) + " is missing");
  }
}

std::vector<Pattern::Piece>::const_iterator Pattern::pieceOf(Hole hole) const {
  return std::find_if(pieces_.begin(), pieces_.end(),
                      [&](const Piece& piece) { return piece.hole == hole; });
}

bool Pattern::has(Hole hole) const { return pieceOf(hole) != pieces_.end(); }
const std::string& Pattern::before(Hole hole) const { return pieceOf(hole)->before; }
const std::string& Pattern::after(Hole hole) const { return pieceOf(hole)[1].before; }

std::string Pattern::filled(std::string_view content) const {
  std::string text;
  for (const auto& [before, hole] : pieces_)
    text.append(before).append(hole == Hole::None || hole == Hole::Any ? "" : content);
  return text;
}

std::optional<std::string_view> Pattern::findIn(std::string_view line) const {
  std::string_view captured;
  bool isCapturing = false;
  for (const auto& [before, hole] : pieces_) {
    // A term may hold the very text that follows it, so it reaches to the last of those.
    const std::size_t at = isCapturing ? line.rfind(before) : line.find(before);
    if (at == std::string_view::npos) return std::nullopt;
    if (isCapturing) captured = line.substr(0, at);
    line.remove_prefix(at + before.size());
    isCapturing = hole != Hole::Any;
  }
  return trimmed(captured);
}

}  // namespace closurecheck::detail
