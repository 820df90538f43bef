#include "closurecheck/counting.h"
#include "closurecheck/machine_generators.h"

namespace closurecheck {
namespace {

using Kind = UpsilonTerm::Kind;
using Hole = detail::UpsilonFrame::Hole;

/// T = z/(1−z) + z T + z T² + z T S for terms, and S = z T + z S + z for substitutions.
struct Counts {
  std::vector<mpz_class> terms{0};
  std::vector<mpz_class> substitutions{0};

  void growTo(Size size) {
    for (Size n = terms.size(); n <= size; ++n) {
      mpz_class total = 1 + terms[n - 1];
      for (Size left = 1; left + 1 < n; ++left)
        total += terms[left] * (terms[n - 1 - left] + substitutions[n - 1 - left]);
      substitutions.emplace_back(n == 1 ? mpz_class(1) : terms[n - 1] + substitutions[n - 1]);
      terms.push_back(total);
    }
  }
};

const Counts& countsUpTo(Size size) {
  detail::requireSizeAtMost(size, largestUpsilonSize, "for lambda-upsilon terms");
  static thread_local Counts counts;
  counts.growTo(size);
  return counts;
}

// These two recurse, but no deeper than `largestUpsilonSize`.
UpsilonTerm unrankTerm(const Counts& counts, Size size, mpz_class rank);

UpsilonSubstitution unrankSubstitution(const Counts& counts, Size size, mpz_class rank) {
  for (Index lifts = 0;; ++lifts, --size) {
    if (size == 1) return {std::nullopt, lifts};
    if (rank < counts.terms[size - 1]) return {unrankTerm(counts, size - 1, rank), lifts};
    rank -= counts.terms[size - 1];
  }
}

UpsilonTerm unrankTerm(const Counts& counts, Size size, mpz_class rank) {
  if (rank == 0) return UpsilonTerm::var(size - 1);
  if (--rank < counts.terms[size - 1]) return UpsilonTerm::lam(unrankTerm(counts, size - 1, rank));
  rank -= counts.terms[size - 1];
  for (Size left = 1;; ++left) {
    const Size right = size - 1 - left;
    const mpz_class seconds = counts.terms[right] + counts.substitutions[right];
    if (rank >= counts.terms[left] * seconds) {
      rank -= counts.terms[left] * seconds;
      continue;
    }
    const UpsilonTerm first = unrankTerm(counts, left, rank / seconds);
    rank %= seconds;
    if (rank < counts.terms[right]) return UpsilonTerm::app(first, unrankTerm(counts, right, rank));
    return UpsilonTerm::substituted(first,
                                    unrankSubstitution(counts, right, rank - counts.terms[right]));
  }
}

std::vector<std::pair<detail::UpsilonFrame, UpsilonTerm>> partsOf(const UpsilonTerm& term) {
  if (term.kind() == Kind::Variable) return {};
  if (term.kind() == Kind::Abstraction) return {{{Hole::Body}, term.body()}};
  if (term.kind() == Kind::Application) {
    return {{{Hole::Function, term.argument()}, term.function()},
            {{Hole::Argument, term.function()}, term.argument()}};
  }
  const auto [slash, lifts] = term.substitution();
  if (!slash) return {{{Hole::Substituted, slash, lifts}, term.body()}};
  return {{{Hole::Substituted, slash, lifts}, term.body()},
          {{Hole::Slash, term.body(), lifts}, *slash}};
}

/// Smaller terms to put in the place of this one.
std::vector<UpsilonTerm> replacementsOf(const UpsilonTerm& term) {
  std::vector<UpsilonTerm> smaller;
  if (term.size() > 1) smaller.emplace_back();
  for (const auto& [frame, part] : partsOf(term)) smaller.push_back(part);
  if (term.kind() == Kind::Variable && term.index() > 1)
    smaller.push_back(UpsilonTerm::var(term.index() - 1));
  if (term.kind() != Kind::Substituted) return smaller;
  const auto [slash, lifts] = term.substitution();
  if (lifts > 0) smaller.push_back(UpsilonTerm::substituted(term.body(), {slash, lifts - 1}));
  if (slash) smaller.push_back(UpsilonTerm::substituted(term.body(), {std::nullopt, lifts}));
  if (lifts > 0 && term.body().kind() == Kind::Variable && term.body().index() > 0) {
    smaller.push_back(
        UpsilonTerm::substituted(UpsilonTerm::var(term.body().index() - 1), {slash, lifts - 1}));
  }
  return smaller;
}

/// Visits the subterms breadth first, and offers each one's replacements.
class UpsilonShrinks {
 public:
  explicit UpsilonShrinks(const UpsilonTerm& term) : sites_{{term, {Hole::Body}, 0}} {}

  rc::Maybe<UpsilonTerm> operator()() {
    while (waiting_.empty()) {
      if (next_ == sites_.size()) return rc::Nothing;
      const UpsilonTerm term = sites_[next_].term;
      for (const auto& [frame, part] : partsOf(term)) sites_.push_back({part, frame, next_});
      const std::vector<UpsilonTerm> replacements = replacementsOf(term);
      waiting_.assign(replacements.rbegin(), replacements.rend());
      ++next_;
    }
    UpsilonTerm whole = waiting_.back();
    waiting_.pop_back();
    for (std::size_t site = next_ - 1; site != 0; site = sites_[site].parent)
      whole = sites_[site].frame.plug(whole);
    return whole;
  }

 private:
  struct Site {
    UpsilonTerm term;
    detail::UpsilonFrame frame;
    std::size_t parent;
  };

  std::vector<Site> sites_;
  std::size_t next_ = 0;
  std::vector<UpsilonTerm> waiting_;
};

}  // namespace

mpz_class countUpsilonTerms(Size size) { return countsUpTo(size).terms[size]; }

UpsilonTerm sampleUpsilonTerm(Size size, Random& random) {
  if (size == 0) throw InvalidArgument("there are no lambda-upsilon terms of size 0");
  const Counts& counts = countsUpTo(size);
  return unrankTerm(counts, size, detail::randomBelow(counts.terms[size], random));
}

rc::Seq<UpsilonTerm> shrinks(const UpsilonTerm& term) {
  return rc::Seq<UpsilonTerm>(UpsilonShrinks(term));
}

rc::Gen<UpsilonTerm> gen::upsilonTerm() {
  return detail::makeGen<UpsilonTerm>(
      [](Random& random, Size size) {
        return sampleUpsilonTerm(random.between(1, std::clamp<Size>(size, 1, largestUpsilonSize)),
                                 random);
      },
      [](const UpsilonTerm& term) { return shrinks(term); });
}

}  // namespace closurecheck
