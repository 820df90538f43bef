#include "cases/case_source.h"

#include <algorithm>

#include "closurecheck/live.h"
#include "closurecheck/sampling.h"
#include "plan/plan.h"

namespace closurecheck::detail {
namespace {

/// The default mix: exhaustive, live, wide and uniform.
constexpr std::string_view turns = "elwlwuelwlw";
static_assert(turns.size() == CaseSource::period);

constexpr Size largestUniform = 100;

/// Wide cases cost twenty times as much as others and vary less, so a long run has fewer of them.
double wideShareAt(std::uint64_t slot) {
  return std::clamp(1000 / static_cast<double>(slot + 1), 0.05, 1.0);
}

std::uint64_t exhaustiveSlotsBefore(std::uint64_t slot) {
  const auto among = [](std::string_view part) {
    return std::count(part.begin(), part.end(), 'e');
  };
  return slot / turns.size() * among(turns) + among(turns.substr(0, slot % turns.size()));
}

}  // namespace

Closure SmallClosures::at(std::uint64_t number) const {
  if (domain_.entries == Entries::Values) {
    const std::lock_guard lock(mutex_);
    while (sifted_.size() <= number) {
      const Closure next = toClosure(*members_.next());
      if (domain_.contains(next)) sifted_.push_back(next);
    }
    return sifted_[number];
  }
  mpz_class rank = number;
  for (Size size = 1;; ++size) {
    const mpz_class members = count(domain_.family(), size);
    if (rank < members) return toClosure(unrank(domain_.family(), size, rank));
    rank -= members;
  }
}

CaseSource::CaseSource(const Supply& supply, const Wire& wire)
    : supply_(supply), wire_(wire), domain_(supply.domain), small_(domain_) {}

Closure CaseSource::uniform(unsigned squeeze, Random& random) const {
  const Size largest = std::max<Size>(largestUniform >> squeeze, 2);
  if (domain_.entries != Entries::Values)
    return toClosure(sampleUpTo(domain_.family(), largest, random));
  // Large closures hardly ever hold only values, so there a closed term stands in.
  const Size size = random.between(2, largest);
  const Family family{size <= 16 ? ValueKind::Closure : ValueKind::Term, domain_.scope};
  while (true) {
    Closure closure = toClosure(sample(family, size, random));
    if (domain_.contains(closure)) return closure;
  }
}

Closure CaseSource::live(double wideShare, unsigned squeeze, Random& random) const {
  // A limit on indices is a power of two far below the default, so they are squeezed faster.
  constexpr unsigned indexBitsOfSqueeze = 5;
  return sampleLive({.domain = domain_,
                     .size = LiveOptions().size >> squeeze,
                     .wideShare = wideShare,
                     .maxDepth = supply_.maxDepth >> squeeze,
                     .maxIndex = supply_.maxIndex >> (indexBitsOfSqueeze * squeeze)},
                    random);
}

Case CaseSource::at(std::uint64_t slot, unsigned squeeze) const {
  Random random(supply_.seed, slot);
  const char turn = turns[slot % turns.size()];
  const bool isMixed = supply_.generator == Generator::All;
  Case made{{}, supply_.generator};
  if (isMixed)
    made.source = turn == 'e'   ? Generator::Exhaustive
                  : turn == 'u' ? Generator::Uniform
                                : Generator::Live;
  switch (made.source) {
    case Generator::Exhaustive:
      made.closure = small_.at(isMixed ? exhaustiveSlotsBefore(slot) : slot);
      break;
    case Generator::Uniform: made.closure = uniform(squeeze, random); break;
    default: made.closure = live(turn == 'w' ? wideShareAt(slot) : 0, squeeze, random);
  }
  const std::size_t style = random.below(nameStyles);
  chooseNames(made, style, wire_, random);
  return made;
}

}  // namespace closurecheck::detail
