#pragma once

#include <vector>

#include "closurecheck/closure.h"

namespace closurecheck::detail {

/// A subterm or a closure within a closure.
struct Site {
  /// Null at a closure.
  const Term* term;
  /// The closure here, or the one whose term this is part of.
  const Closure* closure;
  std::size_t parent;
  /// Of an entry in its environment; 1 for an argument and 0 for other subterms.
  std::size_t position;
  /// Binders above a subterm within its closure.
  Index depth;
  /// How many steps of the same kind lead here: into a body, a function, an argument or entry 0.
  std::size_t run = 0;
  /// Far from both ends of a long run, where only passes over the whole run are worth their cost.
  bool isInMiddle = false;
  /// Steps from the whole.
  std::size_t level = 0;
};

/// The sites of a closure, outer ones first, and the means to change one. Site 0 is the whole.
class Sites {
 public:
  explicit Sites(Closure root);
  Sites(const Sites&) = delete;
  Sites& operator=(const Sites&) = delete;

  const Closure& root() const { return root_; }
  std::size_t size() const { return sites_.size(); }
  const Site& operator[](std::size_t site) const { return sites_[site]; }

  /// The closure that a subterm belongs to, with the subterm replaced; and that closure's site.
  std::pair<Closure, std::size_t> ownerWith(std::size_t site, Term term) const;
  /// The whole, with the subterm or closure at `site` replaced.
  Closure with(std::size_t site, const Term& term) const;
  Closure with(std::size_t site, Closure closure) const;

 private:
  void add(Site site);

  Closure root_;
  std::vector<Site> sites_;
};

/// `environment` with `count` entries from `first` on replaced by `inserted`.
Environment spliced(const Environment& environment, std::size_t first, std::size_t count,
                    const std::vector<Closure>& inserted = {});

}  // namespace closurecheck::detail
