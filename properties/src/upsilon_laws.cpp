#include "closurecheck/detail/replace.h"
#include "closurecheck/read_back.h"
#include "closurecheck/substitution.h"
#include "common.h"

namespace closurecheck::laws {
namespace {

using detail::broken;
using detail::compared;
using detail::lawLimits;
using Kind = UpsilonTerm::Kind;

constexpr UpsilonRules upsilonOnly = UpsilonRules::UpsilonOnly;

/// `term[s]`, where `slash` is the meaning of the term in s, if it has one.
Term applied(const Term& term, const std::optional<Term>& slash, Index lifts,
             detail::Budget& budget) {
  return detail::replaceFree(term, budget, [&](Index free, Index depth) {
    if (free < lifts) return Term::var(free + depth);
    if (!slash) return Term::var(free + depth + 1);
    return free == lifts ? detail::shift(*slash, free + depth, budget)
                         : Term::var(free + depth - 1);
  });
}

std::optional<UpsilonTerm> secondPartOf(const UpsilonTerm& term) {
  if (term.kind() == Kind::Application) return term.argument();
  return term.kind() == Kind::Substituted ? term.substitution().slash : std::nullopt;
}

/// What a λυ-term stands for, by the oracle's substitution and with no rule of λυ.
Term meaningOf(const UpsilonTerm& root, detail::Budget& budget) {
  detail::Stack<std::pair<UpsilonTerm, bool>> visits;
  detail::Stack<Term> results;
  visits.push({root, false});
  while (!visits.empty()) {
    budget.spendWork();
    const auto [term, partsDone] = visits.pop();
    if (term.kind() == Kind::Variable) {
      results.push(Term::var(term.index()));
      continue;
    }
    if (!partsDone) {
      visits.push({term, true});
      visits.push({term.kind() == Kind::Application ? term.function() : term.body(), false});
      if (const auto second = secondPartOf(term)) visits.push({*second, false});
      continue;
    }
    const Term first = results.pop();
    const auto second = secondPartOf(term) ? std::optional(results.pop()) : std::nullopt;
    switch (term.kind()) {
      case Kind::Abstraction: results.push(Term::lam(first)); break;
      case Kind::Application: results.push(Term::app(first, *second)); break;
      default: results.push(applied(first, second, term.substitution().lifts, budget));
    }
  }
  return results.pop();
}

enum class Order { Outermost, Innermost, Random };

/// Rewrites until no redex is left. Nothing if that takes more than `steps`, which it counts down.
std::optional<UpsilonTerm> normalise(UpsilonTerm term, const Rewriter& rewrite, UpsilonRules rules,
                                     Order order, std::uint64_t& steps) {
  Random random(term.size());
  for (; term.redexes(rules) > 0; --steps) {
    if (steps == 0) return std::nullopt;
    const std::uint64_t redexes = term.redexes(rules);
    term = rewrite(term,
                   order == Order::Outermost   ? 0
                   : order == Order::Innermost ? redexes - 1
                                               : random.below(redexes),
                   rules);
  }
  return term;
}

/// Whether `rewrite` takes `start` to `expected`. Where our own rules end soon, one that takes many
/// times longer is held not to end.
Finding reaches(const UpsilonTerm& start, const Term& expected, const Rewriter& rewrite,
                UpsilonRules rules, Order order) {
  constexpr std::uint64_t ourBudget = 1500;
  std::uint64_t steps = ourBudget;
  if (!normalise(start, upsilonRewriter(), rules, order, steps)) return {};
  const std::uint64_t allowed = 20 * (ourBudget - steps) + 1000;
  steps = allowed;
  const auto end = normalise(start, rewrite, rules, order, steps);
  if (!end) return broken("did not end within " + std::to_string(allowed) + " steps");
  return compared(expected, readBack(*end), 0);
}

}  // namespace

Rewriter upsilonRewriter() {
  return [](const UpsilonTerm& term, std::uint64_t redex, UpsilonRules rules) {
    return step(term, redex, rules).term;
  };
}

Law<UpsilonTerm> upsilonConverges(const Rewriter& rewrite) {
  return {"upsilon ends, at one term", rc::gen::scale(0.4, gen::upsilonTerm()),
          [rewrite](const UpsilonTerm& term) {
            Term expected;
            try {
              detail::Budget budget(lawLimits);
              expected = meaningOf(term, budget);
            } catch (const LimitExceeded&) {
              return Finding();
            }
            Finding finding;
            for (const Order order : {Order::Outermost, Order::Innermost, Order::Random}) {
              finding = reaches(term, expected, rewrite, upsilonOnly, order);
              if (finding.verdict != Verdict::Passed) break;
            }
            return finding;
          }};
}

Law<Closure> upsilonSimulatesBeta(const Rewriter& rewrite) {
  return {"lambda-upsilon simulates beta", rc::gen::scale(0.6, detail::closuresForLaws()),
          [rewrite](const Closure& closure) {
            const Reduction normal = reduce(closure, Strategy::Normal, lawLimits);
            if (!normal.finished()) return Finding();
            if (normal.betaSteps > 0) {
              const Term term = readBack(closure);
              const UpsilonTerm afterBeta = rewrite(embed(term), 0, UpsilonRules::All);
              Finding first = reaches(afterBeta, reduce(term, Strategy::Normal, {.fuel = 1}).term,
                                      rewrite, upsilonOnly, Order::Outermost);
              if (first.verdict != Verdict::Passed) return first;
            }
            Finding whole =
                reaches(embed(closure), normal.term, rewrite, UpsilonRules::All, Order::Outermost);
            whole.betaSteps = normal.betaSteps;
            return whole;
          }};
}

}  // namespace closurecheck::laws
