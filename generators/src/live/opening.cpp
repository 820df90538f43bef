
#include "closurecheck/detail/live_drafts.h"

namespace closurecheck::detail {
namespace {

/// Drafts for each chosen case. They are most of what the opening costs.
constexpr int draftsForChoice = 12;
/// An answer with this many nodes is taken to show half of what a case did.
constexpr double halfTellingResult = 10;

template <class Visit>
void forEachPair(const Features& features, Visit visit) {
  for (std::size_t first = 0; first < featureCount; ++first) {
    for (std::size_t second = first; features[first] && second < featureCount; ++second) {
      if (features[second]) visit(first, second);
    }
  }
}

}  // namespace

Closure Opening::at(std::size_t number) const {
  const std::lock_guard lock(mutex_);
  while (chosen_.size() <= number) chosen_.push_back(chooseNext());
  return chosen_[number];
}

/// Two features of one case may not interact, or their effect may not reach the answer. So a pair
/// keeps some worth each time that it comes again.
double Opening::noveltyOf(const Behaviour& seen) const {
  if (!seen.ends) return -1;
  double novelty = 0;
  forEachPair(seen.features, [&](std::size_t first, std::size_t second) {
    novelty += 1.0 / (1 + pairs_[first][second]);
  });
  // The larger the answer, the more of what happened can show in it.
  const auto shown = static_cast<double>(seen.resultNodes);
  return novelty * shown / (shown + halfTellingResult);
}

Closure Opening::chooseNext() const {
  Closure best;
  Features bestFeatures;
  double bestNovelty = 0;
  for (int draft = 0; draft < draftsForChoice; ++draft) {
    Closure closure = draftLive(options_, random_);
    const Behaviour seen = behaviourOf(closure, options_.strategy.value(), workForDraft(options_));
    const double novelty = noveltyOf(seen);
    if (draft > 0 && novelty <= bestNovelty) continue;
    best = std::move(closure);
    bestFeatures = seen.features;
    bestNovelty = novelty;
  }
  forEachPair(bestFeatures,
              [&](std::size_t first, std::size_t second) { ++pairs_[first][second]; });
  return best;
}

}  // namespace closurecheck::detail
