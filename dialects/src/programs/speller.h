#pragma once

#include "closurecheck/detail/dialects/source.h"
#include "fit.h"

namespace closurecheck::detail::source {

/// Chooses the idiom of each piece of code, as a spelling says or at random.
class Speller {
 public:
  Speller(const Language& language, const Variables& variables, const Spelling& wished,
          Random* random, Taste taste);

  /// Among the idioms that `suits` admits. Null if none fits.
  template <class Suits>
  const Idiom* choose(const Code& whole, const Place& place, const Suits& suits);

  /// Only what differs from the plain text.
  Spelling used;
  /// The places that got the idiom which was wished for them.
  std::vector<std::size_t> granted;
  std::vector<IdiomUse> uses;

 private:
  template <class Suits>
  const Idiom* plainOf(const Code& whole, const Place& place, const Suits& suits) const;
  template <class Suits>
  const Idiom* pick(const Code& whole, const Place& place, const Suits& suits);
  unsigned weightOf(const Idiom& idiom, Construct construct, bool isPlain) const;

  const Language& language_;
  Fit fit_;
  const Spelling& wished_;
  Random* random_;
  Taste taste_;
  std::uint64_t seedOfWeights_;
};

template <class Suits>
const Idiom* Speller::plainOf(const Code& whole, const Place& place, const Suits& suits) const {
  for (const IdiomId id : language_.waysOf(whole.construct)) {
    const Idiom& idiom = language_.idiom(id);
    if (suits(idiom) && fit_(idiom, whole, place)) return &idiom;
  }
  return nullptr;
}

template <class Suits>
const Idiom* Speller::choose(const Code& whole, const Place& place, const Suits& suits) {
  const Idiom* const chosen = pick(whole, place, suits);
  if (chosen != nullptr) uses.push_back({chosen->id, whole.origin});
  return chosen;
}

template <class Suits>
const Idiom* Speller::pick(const Code& whole, const Place& place, const Suits& suits) {
  // In a long body, idioms that nest what follows would go far deeper than any probe of limits.
  constexpr std::size_t mostNested = 30;
  const Idiom* const plain = plainOf(whole, place, suits);
  const std::vector<IdiomId>& ways = language_.waysOf(whole.construct);
  if (plain == nullptr || whole.origin == 0) return plain;
  const IdiomId wish = whole.origin <= wished_.idioms.size() ? wished_.idioms[whole.origin - 1] : 0;
  if (plain->id == wish) granted.push_back(whole.origin - 1);
  if (plain->id == ways.back()) return plain;
  const Idiom* chosen = plain;
  unsigned total = weightOf(*plain, whole.construct, true);
  for (const IdiomId id : ways) {
    const Idiom& idiom = language_.idiom(id);
    const bool isDrawn =
        random_ != nullptr && (place.onward.size() <= mostNested || !idiom.text.has(Hole::After));
    const unsigned weight = isDrawn ? weightOf(idiom, whole.construct, false) : 0;
    if (id <= plain->id || (weight == 0 && id != wish) || !suits(idiom) ||
        !fit_(idiom, whole, place))
      continue;
    total += weight;
    if (id == wish || random_->below(total) < weight) chosen = &idiom;
  }
  if (chosen != plain && chosen->id == wish) granted.push_back(whole.origin - 1);
  if (chosen != plain && used.idioms.size() < whole.origin) used.idioms.resize(whole.origin);
  if (whole.origin <= used.idioms.size())
    used.idioms[whole.origin - 1] = chosen != plain ? chosen->id : 0;
  return chosen;
}

/// The spelling that the words of a note give, for a program of so many places at most. A word that
/// this language lacks is left out.
Spelling spellingOf(const std::vector<std::string>& note, const Language& language,
                    std::size_t places);
/// The word of a note that puts an idiom in a place.
std::string wordOf(std::size_t place, const Idiom& idiom);
/// The words of a note that say how variables are named.
std::vector<std::string> wordsOnNames(const Spelling& spelling);

}  // namespace closurecheck::detail::source
