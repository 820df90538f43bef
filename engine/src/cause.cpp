#include "closurecheck/detail/engine/cause.h"

#include <algorithm>
#include <bit>
#include <iomanip>
#include <sstream>

#include "closurecheck/detail/arithmetic.h"

namespace closurecheck::detail {

std::string symptomOf(const Trial& failed) {
  return failed.failedAs(FailureKind::Wrong) ? "" : failed.symptom();
}

Cause::Cause(const Trial& shrunk)
    : needs_(shrunk.kind->needsOf(shrunk)),
      kind_(shrunk.failure().kind),
      symptom_(symptomOf(shrunk)) {
  // These only follow from the other dimensions, unless no other is large.
  constexpr std::array ofWholeCase{Dimension::Nodes, Dimension::Steps, Dimension::Text};
  const auto needIfLarge = [&](Dimension dimension) {
    if (const std::uint64_t size = shrunk.extent()[dimension]; size >= largeFrom(dimension))
      least_[dimension] = std::bit_floor(size);
  };
  for (const Dimension dimension : allDimensions) {
    if (std::count(ofWholeCase.begin(), ofWholeCase.end(), dimension) == 0) needIfLarge(dimension);
  }
  for (const Dimension dimension : ofWholeCase) {
    // The text of a small case is long only by its spelling.
    if (least_ == Extent() && (dimension != Dimension::Text || needs_.empty()))
      needIfLarge(dimension);
  }
}

bool Cause::isMetBy(const Trial& trial, const Traits& traits) const {
  return std::includes(traits.begin(), traits.end(), needs_.begin(), needs_.end()) &&
         (least_ == Extent() || least_.isWithin(trial.extent()));
}

bool Cause::explains(const Trial& failed) const {
  return symptomOf(failed) == symptom_ && isMetBy(failed);
}

std::vector<std::string> Cause::inWords() const {
  std::vector<std::string> words(needs_.begin(), needs_.end());
  for (const Dimension dimension : allDimensions) {
    if (least_[dimension] > 0)
      words.push_back(std::string(name(dimension)) + " from " + std::to_string(least_[dimension]));
  }
  return words;
}

std::string Cause::identifier() const {
  constexpr int digits = 8;
  std::uint64_t hash = 0;
  for (const std::string& need : inWords()) {
    for (const unsigned char letter : need) hash = mix(hash, letter);
    hash = mix(hash, need.size());
  }
  std::ostringstream text;
  text << name(kind_) << '-' << std::hex << std::setfill('0') << std::setw(digits)
       << static_cast<std::uint32_t>(hash);
  return text.str();
}

}  // namespace closurecheck::detail
