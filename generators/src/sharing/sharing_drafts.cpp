#include "closurecheck/detail/sharing_shapes.h"
#include "closurecheck/detail/terms.h"
#include "routes.h"

namespace closurecheck::detail {
namespace {

constexpr double shareOfFar = 0.15;
constexpr Size nearby = 6;
constexpr int budgetOfBody = 3;

/// Binds some work as entries and arguments, and then uses it.
class SharingWriter {
 public:
  SharingWriter(const LiveOptions& options, Random& random)
      : options_(options),
        random_(random),
        farthest_(random.chance(shareOfFar) ? std::max<Size>(nearby, options.maxDepth) : nearby),
        // A let is two levels deep, and routes nest.
        routes_(random, std::max(nearby, farthest_ / 8)) {}

  Closure closure() {
    Environment entries;
    if (options_.domain.entries != Entries::None && random_.flip()) {
      for (Size i = random_.between(1, 2); i > 0; --i) {
        entries = Environment(entry(), entries);
        shared_.push_back(depth_++);
      }
      for (Size i = random_.flip() ? random_.below(farthest_) : 0; i > 0; --i, ++depth_)
        entries = Environment(Closure(routes_.filler()), entries);
    }
    return {bindings(random_.between(shared_.empty() ? 1 : 0, 2)), entries};
  }

 private:
  Closure entry() {
    Closure direct(
        work({}, 0, options_.domain.scope.isClosed() ? std::nullopt : std::optional(Term::var(0))));
    return random_.flip()
               ? direct
               : Closure(routes_.uses({0}, 1, static_cast<int>(random_.below(2))), {direct});
  }

  /// A variable on which evaluation gets stuck.
  std::optional<Term> head() const {
    if (headLevel_) return Term::var(depth_ - 1 - *headLevel_);
    return options_.domain.scope.isClosed() ? std::nullopt : std::optional(Term::var(depth_));
  }

  /// A term that takes β-steps to its weak head normal form.
  Term work(const std::vector<Index>& levels, Index depth, const std::optional<Term>& stuck) {
    static thread_local const std::vector<Term> closed =
        parseTerms({R"((\0) (\0))", R"((\0) (\0))", R"((\0 0) (\0))", R"((\\1) (\0) (\0))",
                    R"((\0) (\(\0) 0))", R"((\\1) ((\0) (\0)))", R"((\\\0 2 1) ((\0) (\0)) (\0))"});
    static thread_local const std::vector<Term> ofHead =
        parseTerms({R"(\0)", R"(\0 (\0))", R"(\0 ((\0) (\0)))", R"(\0 0 (\0))"});
    if (stuck && random_.below(3) == 0) return Term::app(random_.among(ofHead), *stuck);
    return !levels.empty() && random_.flip() ? routes_.uses(levels, depth, 1)
                                             : random_.among(closed);
  }

  Term bindings(Size count) {
    if (options_.strategy == Strategy::Normal && !headLevel_ && random_.below(3) == 0) {
      headLevel_ = depth_++;
      return Term::lam(bindings(count));
    }
    if (count == 0) return body();
    const Term value = work(shared_, depth_, head());
    shared_.push_back(depth_++);
    return letIn(value, bindings(count - 1));
  }

  /// The arguments of a stuck head are evaluated during read-back.
  Term body() {
    const int budget = static_cast<int>(random_.between(1, budgetOfBody));
    std::optional<Term> call = options_.strategy == Strategy::Normal ? head() : std::nullopt;
    if (!call || random_.flip()) return routes_.uses(shared_, depth_, budget);
    for (Size arguments = random_.between(2, 3); arguments > 0; --arguments) {
      const Size binders = random_.below(2);
      call = Term::app(*call, under(binders, routes_.uses(shared_, depth_ + binders, budget / 2)));
    }
    return random_.flip() ? *call : letIn(*call, Term::app(Term::var(0), Term::var(0)));
  }

  const LiveOptions& options_;
  Random& random_;
  Size farthest_;
  RouteWriter routes_;
  Index depth_ = 0;
  std::vector<Index> shared_;
  std::optional<Index> headLevel_;
};

}  // namespace

Closure draftSharing(const LiveOptions& options, Random& random) {
  return withTypeIn(options.domain.scope, SharingWriter(options, random).closure());
}

}  // namespace closurecheck::detail
