#include "sites.h"

namespace closurecheck::detail {

namespace {

constexpr std::size_t endOfRun = 16;
/// A part this small has little to lose, and its run can replace it along with its neighbours.
constexpr Size largestFiller = 12;

/// Whether `endOfRun` more steps can be taken like the one that led to `site`.
bool runsOn(const Site& site, const Site& parent) {
  if (site.term == nullptr) {
    const Closure* closure = site.closure;
    for (std::size_t i = 0; i < endOfRun; ++i, closure = &closure->environment().front()) {
      if (closure->environment().empty()) return false;
    }
    return true;
  }
  const Term* term = site.term;
  for (std::size_t i = 0; i < endOfRun; ++i) {
    if (term->kind() != parent.term->kind()) return false;
    term = term->isAbstraction() ? &term->body()
           : site.position == 0  ? &term->function()
                                 : &term->argument();
  }
  return true;
}

}  // namespace

Sites::Sites(Closure root) : root_(std::move(root)), sites_{{nullptr, &root_, 0, 0, 0}} {
  // The deeper sites of a huge closure come into view as it shrinks.
  constexpr std::size_t mostSites = 100'000;
  for (std::size_t at = 0; at < sites_.size() && sites_.size() < mostSites; ++at) {
    const Site site = sites_[at];
    if (site.term == nullptr) {
      add({&site.closure->term(), site.closure, at, 0, 0});
      std::size_t index = 0;
      for (const Closure& entry : site.closure->environment())
        add({nullptr, &entry, at, index++, 0});
    } else if (site.term->isAbstraction()) {
      add({&site.term->body(), site.closure, at, 0, site.depth + 1});
    } else if (site.term->isApplication()) {
      add({&site.term->function(), site.closure, at, 0, site.depth});
      add({&site.term->argument(), site.closure, at, 1, site.depth});
    }
  }
}

void Sites::add(Site site) {
  const Site& parent = sites_[site.parent];
  const bool isEntry = site.term == nullptr;
  const bool isBesideMiddle =
      parent.isInMiddle || (isEntry && site.position >= endOfRun &&
                            site.position + endOfRun < parent.closure->environment().size());
  const bool isSmall = isEntry ? site.closure->size() <= largestFiller
                               : site.term->isIndex() || site.term->size() <= largestFiller;
  const Term* twoAbove = sites_[parent.parent].term;
  const bool isSameStep = site.position == parent.position &&
                          (isEntry || (parent.term != nullptr && twoAbove != nullptr &&
                                       parent.term->kind() == twoAbove->kind()));
  site.level = parent.level + 1;
  site.run = isSameStep ? parent.run + 1 : 1;
  site.isInMiddle = site.run > endOfRun && runsOn(site, parent);
  if (!isBesideMiddle || !isSmall) sites_.push_back(site);
}

std::pair<Closure, std::size_t> Sites::ownerWith(std::size_t site, Term term) const {
  for (; sites_[sites_[site].parent].term != nullptr; site = sites_[site].parent) {
    const Term& above = *sites_[sites_[site].parent].term;
    if (above.isAbstraction()) {
      term = Term::lam(std::move(term));
    } else if (sites_[site].position == 0) {
      term = Term::app(std::move(term), above.argument());
    } else {
      term = Term::app(above.function(), std::move(term));
    }
  }
  return {{std::move(term), sites_[site].closure->environment()}, sites_[site].parent};
}

Closure Sites::with(std::size_t site, const Term& term) const {
  auto [owner, ownerSite] = ownerWith(site, term);
  return with(ownerSite, std::move(owner));
}

Closure Sites::with(std::size_t site, Closure closure) const {
  for (; site != 0; site = sites_[site].parent) {
    const Closure& above = *sites_[sites_[site].parent].closure;
    closure = {above.term(), spliced(above.environment(), sites_[site].position, 1, {closure})};
  }
  return closure;
}

Environment spliced(const Environment& environment, std::size_t first, std::size_t count,
                    const std::vector<Closure>& inserted) {
  std::vector<Closure> front;
  const Environment* rest = &environment;
  for (std::size_t i = 0; i < first + count; ++i, rest = &rest->rest()) {
    if (i < first) front.push_back(rest->front());
  }
  front.insert(front.end(), inserted.begin(), inserted.end());
  Environment result = *rest;
  for (auto entry = front.rbegin(); entry != front.rend(); ++entry)
    result = {*entry, std::move(result)};
  return result;
}

}  // namespace closurecheck::detail
