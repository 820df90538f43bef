#include "sites.h"

namespace closurecheck::detail {

Sites::Sites(Closure root) : root_(std::move(root)), sites_{{nullptr, &root_, 0, 0, 0}} {
  // The deeper sites of a huge closure come into view as it shrinks.
  constexpr std::size_t mostSites = 100'000;
  for (std::size_t at = 0; at < sites_.size() && sites_.size() < mostSites; ++at) {
    const auto [term, closure, parent, position, depth] = sites_[at];
    if (term == nullptr) {
      sites_.push_back({&closure->term(), closure, at, 0, 0});
      std::size_t index = 0;
      for (const Closure& entry : closure->environment())
        sites_.push_back({nullptr, &entry, at, index++, 0});
    } else if (term->isAbstraction()) {
      sites_.push_back({&term->body(), closure, at, 0, depth + 1});
    } else if (term->isApplication()) {
      sites_.push_back({&term->function(), closure, at, 0, depth});
      sites_.push_back({&term->argument(), closure, at, 1, depth});
    }
  }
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
