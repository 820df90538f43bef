#pragma once

// A pass proposes changes at one site. It need not care whether they are smaller or in the domain:
// `Candidates` alone decides that.

#include <array>
#include <vector>

#include "closurecheck/limits.h"
#include "sites.h"

namespace closurecheck::detail {

/// A site, and the list that a pass adds to.
class Edit {
 public:
  Edit(const Sites& sites, std::size_t site, std::vector<Closure>& proposals)
      : sites_(sites), site_(site), proposals_(proposals) {}

  const Site& site() const { return sites_[site_]; }
  const Term& term() const { return *site().term; }
  const Closure& closure() const { return *site().closure; }
  bool isRoot() const { return site_ == 0; }
  /// Whether this subterm is all of its closure's term, and whether it is applied to another.
  bool isWholeTerm() const { return parent().site().term == nullptr; }
  bool isFunction() const {
    return !isWholeTerm() && parent().term().isApplication() && site().position == 0;
  }
  /// The closure that has this one as an entry, or the term that has this one as a part.
  Edit parent() const { return {sites_, site().parent, proposals_}; }

  void propose(const Term& term) const { proposals_.push_back(sites_.with(site_, term)); }
  void propose(const Closure& closure) const { proposals_.push_back(sites_.with(site_, closure)); }
  void proposeAsWhole(const Closure& closure) const { proposals_.push_back(closure); }
  /// The closure that this subterm belongs to, with `term` here; and its site.
  std::pair<Closure, Edit> ownerWith(const Term& term) const {
    auto [owner, at] = sites_.ownerWith(site_, term);
    return {std::move(owner), Edit(sites_, at, proposals_)};
  }

 private:
  const Sites& sites_;
  std::size_t site_;
  std::vector<Closure>& proposals_;
};

/// Enough to evaluate a few steps of a value of this size, and little enough to fail fast.
inline Limits limitsNear(Size size, std::uint64_t fuel) {
  const Size room = saturatingAdd(saturatingMultiply(size, 4), 64);
  return {
      .fuel = fuel, .size = room, .work = std::min<Size>(saturatingMultiply(room, 16), 20'000'000)};
}

// At closures.
void useSmallestClosures(const Edit& at);
void useSmallestEntries(const Edit& at);
void hoistEntry(const Edit& at);
void clearUnusedEntries(const Edit& at);
void inlineEntry(const Edit& at);
void takeMachineStep(const Edit& at);
void moveEntryIntoRedex(const Edit& at);
void reorderEntries(const Edit& at);

// At subterms.
void useSmallestTerms(const Edit& at);
void cutBranches(const Edit& at);
void hoistSubterm(const Edit& at);
void removeBinders(const Edit& at);
void takeBetaSteps(const Edit& at);
void lowerIndices(const Edit& at);
void moveSubtermIntoEntry(const Edit& at);
void reshapeTerm(const Edit& at);

// At a whole run of arguments or entries.
void replaceHead(const Edit& at);
void dropParameters(const Edit& at);
void dropArguments(const Edit& at);
void fillArguments(const Edit& at);
void moveArgumentsIntoEntries(const Edit& at);
void dropEntries(const Edit& at);
void fillEntries(const Edit& at);

/// Lowers the free indices from `least` up by `amount`, but not below 0.
Term lowered(const Term& term, Index amount, Index least = 0);

struct Pass {
  void (*propose)(const Edit&);
  enum class Target { Closures, Subterms } target;
  /// A pass that seldom shrinks by itself is tried only as the first move of a pair.
  bool onlyInPairs = false;
};

/// Those that can remove the most come first.
inline constexpr std::array allPasses{Pass{useSmallestClosures, Pass::Target::Closures},
                                      Pass{clearUnusedEntries, Pass::Target::Closures},
                                      Pass{hoistEntry, Pass::Target::Closures},
                                      Pass{replaceHead, Pass::Target::Subterms},
                                      Pass{cutBranches, Pass::Target::Subterms},
                                      Pass{dropEntries, Pass::Target::Closures},
                                      Pass{dropParameters, Pass::Target::Subterms},
                                      Pass{dropArguments, Pass::Target::Subterms},
                                      Pass{fillArguments, Pass::Target::Subterms},
                                      Pass{fillEntries, Pass::Target::Closures},
                                      Pass{moveArgumentsIntoEntries, Pass::Target::Subterms},
                                      Pass{removeBinders, Pass::Target::Subterms},
                                      Pass{hoistSubterm, Pass::Target::Subterms},
                                      Pass{useSmallestEntries, Pass::Target::Closures},
                                      Pass{useSmallestTerms, Pass::Target::Subterms},
                                      Pass{takeBetaSteps, Pass::Target::Subterms},
                                      Pass{inlineEntry, Pass::Target::Closures},
                                      Pass{takeMachineStep, Pass::Target::Closures},
                                      Pass{lowerIndices, Pass::Target::Subterms},
                                      Pass{moveEntryIntoRedex, Pass::Target::Closures},
                                      Pass{moveSubtermIntoEntry, Pass::Target::Subterms},
                                      Pass{reorderEntries, Pass::Target::Closures, true},
                                      Pass{reshapeTerm, Pass::Target::Subterms, true}};

}  // namespace closurecheck::detail
