#include "closurecheck/detail/pattern.h"

#include <algorithm>
#include <array>

#include "closurecheck/errors.h"

namespace closurecheck::detail {
namespace {

constexpr std::array<std::string_view, static_cast<std::size_t>(Hole::None)> holeNames{
    "{name}",    "{names}", "{value}",    "{values}",    "{left}",       "{right}", "{test}",
    "{then}",    "{else}",  "{function}", "{arguments}", "{parameters}", "{body}",  "{result}",
    "{handler}", "{pair}",  "{first}",    "{second}",    "{list}",       "{items}", "{index}",
    "{index1}",  "{from}",  "{to}",       "{last}",      "{increment}",  "{each}",  "{lets}",
    "{effects}", "{lead}",  "{step}",     "{after}",     "{temp}",       "{local}", "{label}",
    "{level}",   "{type}",  "{argument}", "{term}",      "{text}",       "{any}"};

constexpr Holes onlyOfTerms{Hole::Level, Hole::Type, Hole::Argument,
                            Hole::Term,  Hole::Text, Hole::Any};
constexpr Holes alsoOfTerms{Hole::Name,     Hole::Index, Hole::IndexFromOne, Hole::Body,
                            Hole::Function, Hole::Value, Hole::From,         Hole::To,
                            Hole::Left,     Hole::Right};
constexpr Holes repeatable{Hole::Name, Hole::Names, Hole::First, Hole::Second,
                           Hole::Temp, Hole::Local, Hole::Label, Hole::Any};

/// `None` if the text starts with no hole.
Hole holeAtStartOf(std::string_view text) {
  if (!text.starts_with('{')) return Hole::None;
  return static_cast<Hole>(std::find_if(holeNames.begin(), holeNames.end(),
                                        [&](auto name) { return text.starts_with(name); }) -
                           holeNames.begin());
}

}  // namespace

std::string Holes::text() const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < holeNames.size(); ++i) {
    if (has(static_cast<Hole>(i))) names.emplace_back(holeNames.at(i));
  }
  if (names.size() < 2) return names.empty() ? "no hole" : names[0];
  const std::string last = names.back();
  names.pop_back();
  return joined(names, ", ") + " and " + last;
}

Pattern::Pattern(std::string_view text, Holes needed, Holes optional) {
  read(text, [](Hole hole) { return (onlyOfTerms | alsoOfTerms).has(hole); });
  for (std::size_t number = 0; number < holeNames.size(); ++number) {
    const auto hole = static_cast<Hole>(number);
    if (has(hole) && !(needed | optional).has(hole))
      throw InvalidArgument(Holes{hole}.text() + " has no meaning here");
    if (!has(hole) && needed.has(hole)) throw InvalidArgument(Holes{hole}.text() + " is missing");
  }
}

Pattern Pattern::ofIdiom(std::string_view text) {
  std::string lines(trimmed(text));
  std::erase(lines, '\r');
  Pattern idiom;
  idiom.read(lines, [](Hole hole) { return !onlyOfTerms.has(hole); });
  return idiom;
}

void Pattern::read(std::string_view text, bool (*isKnown)(Hole)) {
  for (std::string indent; !text.empty();) {
    const Hole hole = holeAtStartOf(text);
    if (hole == Hole::None || !isKnown(hole)) {
      if (text[0] == '\n') indent = text.substr(1, text.find_first_not_of(" \t", 1) - 1);
      pieces_.back().before += text[0];
      text.remove_prefix(1);
      continue;
    }
    if (has(hole) && !repeatable.has(hole))
      throw InvalidArgument(Holes{hole}.text() + " can stand only once");
    holes_ = holes_ | Holes{hole};
    pieces_.back().hole = hole;
    pieces_.back().indent = indent;
    pieces_.emplace_back();
    text.remove_prefix(text.find('}') + 1);
  }
}

std::vector<Pattern::Piece>::const_iterator Pattern::pieceOf(Hole hole) const {
  return std::find_if(pieces_.begin(), pieces_.end(),
                      [&](const Piece& piece) { return piece.hole == hole; });
}

std::string Pattern::filled(std::string_view content) const {
  std::string text;
  for (const auto& [before, hole, indent] : pieces_)
    text.append(before).append(hole == Hole::None || hole == Hole::Any ? "" : content);
  return text;
}

std::optional<std::string_view> Pattern::findIn(std::string_view line) const {
  std::string_view captured;
  bool isCapturing = false;
  for (const auto& [before, hole, indent] : pieces_) {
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
