#include "plainer_spellings.h"

#include <algorithm>
#include <set>

#include "closurecheck/random.h"

namespace closurecheck::detail {

std::vector<source::Spelling> plainerSpellings(const source::Spelling& spelling, Size size) {
  constexpr Size sizeOfEachShare = 1'000;
  constexpr Size mostOfEachShare = 24;
  // Only a program that is small already is worth a try without each single idiom.
  constexpr Size largestThorough = 100;
  constexpr Size largestSmall = 30;
  std::vector<source::Spelling> plainer{{}, spelling.withIdioms({})};
  // A failure needs few of the idioms, so some that keep a small share at random will have those.
  Random random(size);
  for (const double share : {0.125, 0.25, 0.5}) {
    for (Size draws = std::clamp<Size>(sizeOfEachShare / size, 1, mostOfEachShare); draws > 0;
         --draws) {
      for (source::IdiomId& idiom : plainer.emplace_back(spelling).idioms) {
        if (idiom != 0 && !random.chance(share)) idiom = 0;
      }
      if (size <= largestThorough) plainer.push_back({plainer.back().idioms});
    }
  }
  for (std::size_t place = 0; size <= largestThorough && place < spelling.idioms.size(); ++place) {
    if (spelling.idioms[place] != 0) plainer.emplace_back(spelling).idioms[place] = 0;
  }
  // A case that is nearly done has few spellings left, and can lose idioms and names in one step.
  const std::size_t variants = size <= largestSmall ? plainer.size() : 0;
  for (const source::Naming naming : {source::Naming::Unique, source::Naming::Shadowing,
                                      source::Naming::OverReached, source::Naming::OverHeads}) {
    if (naming >= spelling.naming) break;
    plainer.push_back(spelling.withNaming(naming));
    for (std::size_t variant = 0; variant < variants; ++variant)
      plainer.push_back(plainer[variant].withNaming(naming));
  }
  const auto weightOf = [](const source::Spelling& one) {
    return std::pair(std::count_if(one.idioms.begin(), one.idioms.end(),
                                   [](source::IdiomId id) { return id != 0; }),
                     one.naming);
  };
  std::erase_if(plainer,
                [&](const source::Spelling& one) { return weightOf(one) >= weightOf(spelling); });
  std::stable_sort(plainer.begin(), plainer.end(),
                   [&](const auto& a, const auto& b) { return weightOf(a) < weightOf(b); });
  std::set<std::pair<std::vector<source::IdiomId>, source::Naming>> seen;
  std::erase_if(plainer, [&](const source::Spelling& one) {
    return !seen.emplace(one.idioms, one.naming).second;
  });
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
