#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <unordered_set>
#include <vector>

#include "closurecheck/family.h"
#include "passes.h"

namespace closurecheck::detail {

inline constexpr Size largestForPairs = 32;
inline constexpr std::size_t mostOffered = 6000;
inline constexpr std::size_t mostSitesAtOnce = 300;
inline constexpr std::size_t levelsOfTop = 4;

inline void apply(const Pass& pass, const Sites& sites, std::size_t site,
                  std::vector<Closure>& proposals) {
  if ((sites[site].term == nullptr) != (pass.target == Pass::Target::Closures)) return;
  if (sites[site].isInMiddle) return;
  try {
    pass.propose(Edit(sites, site, proposals));
  } catch (const LimitExceeded&) {
    // The move would raise an index past the largest, so it is no shrink.
    return;
  }
}

inline std::vector<Closure> allMoves(const Closure& closure, std::span<const Pass> passes,
                                     bool firstOfPair) {
  const Sites sites(closure);
  std::vector<Closure> proposals;
  for (const Pass& pass : passes) {
    if (pass.onlyInPairs && !firstOfPair) continue;
    for (std::size_t site = 0; site < sites.size(); ++site) apply(pass, sites, site, proposals);
  }
  return proposals;
}

/// Lists the closures of a domain that are one move, and then two moves, from a closure and less
/// than it. A copy goes on from the same place.
class Candidates {
 public:
  struct Cursor {
    std::size_t pass = 0;
    std::size_t site = 0;
    /// In a large closure all passes first go over the top alone, or the first would hold up the
    /// others for long.
    bool isPastTop = false;

    friend bool operator==(const Cursor& a, const Cursor& b) = default;
  };

  Candidates(Closure closure, const Domain& domain, bool pairs, Cursor start,
             std::span<const Pass> passes = allPasses)
      : passes_(passes),
        closure_(std::move(closure)),
        domain_(domain),
        pairs_(pairs),
        next_(start) {}

  std::optional<Closure> next() {
    while (!waiting_.empty() || proposeSingles() || proposePairs()) {
      if (waiting_.empty()) continue;
      Closure candidate = std::move(waiting_.back());
      waiting_.pop_back();
      if (!accepts(candidate)) continue;
      if (closure_.size() > largestForPairs || offered_.insert(candidate).second) return candidate;
    }
    return std::nullopt;
  }

  /// The pass and site of the last candidate, which is a good place to start on its successor.
  Cursor cursor() const { return last_; }

 private:
  bool accepts(const Closure& candidate) const {
    // After a pair only a smaller size counts, for there are many more pairs than moves.
    const bool less = firstMoves_ ? candidate.size() < closure_.size() : candidate < closure_;
    return less && domain_.contains(candidate);
  }

  bool proposeSingles() {
    if (!sites_) sites_ = std::make_shared<const Sites>(closure_);
    const bool isAtTop = !next_.isPastTop && sites_->size() > mostSitesAtOnce;
    if (next_.site >= sites_->size() || (isAtTop && (*sites_)[next_.site].level > levelsOfTop))
      next_ = {next_.pass + 1, 0, next_.isPastTop};
    if (next_.pass >= passes_.size() || passes_[next_.pass].onlyInPairs) {
      if (!isAtTop) return false;
      next_ = {.isPastTop = true};
    }
    last_ = next_;
    apply(passes_[next_.pass], *sites_, next_.site++, waiting_);
    std::reverse(waiting_.begin(), waiting_.end());
    return true;
  }

  bool proposePairs() {
    if (!pairs_ || closure_.size() > largestForPairs || offered_.size() > mostOffered) return false;
    if (!firstMoves_) {
      std::vector<Closure> moves = allMoves(closure_, passes_, true);
      std::erase_if(moves, [&](const Closure& move) { return move.size() > closure_.size() + 3; });
      // Those nearest in size change the least, so they are the likeliest to keep the failure.
      const auto distance = [&](const Closure& move) {
        return std::max(move.size(), closure_.size()) - std::min(move.size(), closure_.size());
      };
      std::sort(moves.begin(), moves.end(), [&](const Closure& a, const Closure& b) {
        return distance(a) != distance(b) ? distance(a) > distance(b) : a > b;
      });
      moves.erase(std::unique(moves.begin(), moves.end()), moves.end());
      firstMoves_ = std::move(moves);
      last_ = {};
    }
    if (firstMoves_->empty()) return false;
    waiting_ = allMoves(firstMoves_->back(), passes_, false);
    firstMoves_->pop_back();
    return true;
  }

  std::span<const Pass> passes_;
  Closure closure_;
  Domain domain_;
  bool pairs_;
  Cursor next_;
  Cursor last_;
  std::shared_ptr<const Sites> sites_;
  /// The next to offer is the last.
  std::vector<Closure> waiting_;
  /// First moves of pairs that are still to follow up; the next is the last.
  std::optional<std::vector<Closure>> firstMoves_;
  std::unordered_set<Closure> offered_;
};

/// All that one move makes of a small closure, larger ones too, in order; none for a large one.
inline std::vector<Closure> neighboursOf(const Closure& closure) {
  if (closure.size() > largestForPairs) return {};
  std::vector<Closure> moves = allMoves(closure, allPasses, true);
  std::sort(moves.begin(), moves.end());
  moves.erase(std::unique(moves.begin(), moves.end()), moves.end());
  return moves;
}

}  // namespace closurecheck::detail
