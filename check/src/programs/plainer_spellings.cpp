#include "plainer_spellings.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "closurecheck/random.h"

namespace closurecheck::detail {

namespace {

using Idioms = std::vector<source::IdiomId>;

/// Sets of idioms of which a failure may need all. Most need one or two, and to know just which
/// guides the moves on the nodes. Where the pairs are too many, one of the halves mostly has them.
std::vector<Idioms> guessesAmong(const Idioms& used, Size size) {
  constexpr Size sizeOfPairs = 1'000;
  constexpr Size sizeOfHalves = 900;
  Random random(size);
  std::vector<Idioms> guesses;
  const bool hasFewPairs = used.size() * (used.size() - 1) / 2 <= sizeOfPairs / size;
  for (std::size_t first = 0; hasFewPairs && first < used.size(); ++first) {
    for (std::size_t second = 0; second < first; ++second)
      guesses.push_back({used[first], used[second]});
  }
  for (const source::IdiomId idiom : used) guesses.push_back({idiom});
  for (Size total = 0; total < sizeOfHalves; total += size)
    std::copy_if(used.begin(), used.end(), std::back_inserter(guesses.emplace_back()),
                 [&](source::IdiomId) { return random.flip(); });
  return guesses;
}

}  // namespace

std::vector<source::Spelling> plainerSpellings(const source::Spelling& spelling, Size size) {
  // Only a program that is small already is worth a try without the idiom of each single node.
  constexpr Size largestThorough = 100;

  std::set<source::IdiomId> used(spelling.idioms.begin(), spelling.idioms.end());
  used.erase(0);
  std::vector<source::Spelling> plainer{{}, spelling.withIdioms({})};
  for (const Idioms& kept : guessesAmong({used.begin(), used.end()}, size)) {
    for (source::IdiomId& idiom : plainer.emplace_back(spelling).idioms) {
      if (std::count(kept.begin(), kept.end(), idiom) == 0) idiom = 0;
    }
  }
  for (std::size_t place = 0; size <= largestThorough && place < spelling.idioms.size(); ++place) {
    if (spelling.idioms[place] != 0) plainer.emplace_back(spelling).idioms[place] = 0;
  }
  // A case that is nearly done can lose idioms and names in one step.
  const std::size_t variants = size <= largestNearlyDone ? plainer.size() : 0;
  for (const source::Naming naming : {source::Naming::Unique, source::Naming::Shadowing,
                                      source::Naming::OverReached, source::Naming::OverHeads}) {
    if (naming >= spelling.naming) break;
    plainer.push_back(spelling.withNaming(naming));
    for (std::size_t variant = 0; variant < variants; ++variant)
      plainer.push_back(plainer[variant].withNaming(naming));
  }
  const auto weightOf = [](const source::Spelling& one) {
    Idioms idioms = one.idioms;
    std::erase(idioms, 0);
    return std::tuple(std::set(idioms.begin(), idioms.end()).size(), idioms.size(), one.naming);
  };

  std::map<std::pair<decltype(weightOf(spelling)), Idioms>, source::Spelling> byWeight;
  for (source::Spelling& one : plainer) {
    if (weightOf(one) < weightOf(spelling)) byWeight.try_emplace({weightOf(one), one.idioms}, one);
  }
  plainer.clear();
  for (auto& [weight, one] : byWeight) plainer.push_back(std::move(one));
  return plainer;
}

std::vector<source::Spelling> withNewerNames(const source::Source& written) {
  std::vector<source::Spelling> newer;
  for (unsigned bits = 1; bits < written.reusingNames.to_ulong(); ++bits) {
    if (const source::Binders more(bits); (more & ~written.reusingNames).none())
      newer.push_back(written.spelling.withNewNames(more));
  }
  std::stable_sort(newer.begin(), newer.end(), [](const auto& a, const auto& b) {
    return a.newlyNamed.count() > b.newlyNamed.count();
  });
  return newer;
}

}  // namespace closurecheck::detail
