#include <map>

#include "closurecheck/read_back.h"
#include "family.h"

namespace closurecheck::faults {
namespace substitution {

enum Fault {
  None,
  Captures,
  NoDecrement,
  ShiftWithoutCutoff,
  ShiftByOne,
  ShiftCutoffOffByOne,
  LeavesRedexes,
  SkipsStuckArguments,
  CacheIgnoresDepth,
  DepthOf8Bits,
};

class Substitution {
 public:
  explicit Substitution(Plant& has) : has_(has) {}

  Term normal(const Term& given) {
    const Plant::Level level(has_);
    Term term = weakHead(given);
    if (term.isAbstraction()) return Term::lam(normal(term.body()));
    if (term.isIndex() || has_(SkipsStuckArguments) || term.isRedex()) return term;
    const Term function = normal(term.function());
    return Term::app(function, normal(term.argument()));
  }

 private:
  Term weakHead(Term term) {
    const Plant::Level level(has_);
    while (term.isApplication() && !term.isNormal()) {
      const Term function = weakHead(term.function());
      if (!function.isAbstraction()) return Term::app(function, term.argument());
      cache_.clear();
      term = substitute(function.body(), term.argument(), 0);
      if (has_(LeavesRedexes)) break;
    }
    return term;
  }

  Term substitute(const Term& term, const Term& argument, Index depth) {
    const Plant::Level level(has_);
    if (has_(DepthOf8Bits)) depth %= 256;
    if (term.openness() <= depth) return term;
    if (term.isAbstraction()) return Term::lam(substitute(term.body(), argument, depth + 1));
    if (term.isApplication()) {
      const Term function = substitute(term.function(), argument, depth);
      const Term result = Term::app(function, substitute(term.argument(), argument, depth));
      return has_(CacheIgnoresDepth) ? cache_.try_emplace(term, result).first->second : result;
    }
    if (term.index() > depth) return has_(NoDecrement) ? term : Term::var(term.index() - 1);
    return has_(Captures)
               ? argument
               : shifted(argument, has_(ShiftByOne) ? std::min<Index>(depth, 1) : depth, 0);
  }

  Term shifted(const Term& term, Index amount, Index cutoff) {
    const Plant::Level level(has_);
    if (term.isIndex()) {
      const bool isFree =
          has_(ShiftCutoffOffByOne) && cutoff > 0 ? term.index() > cutoff : term.index() >= cutoff;
      return isFree ? Term::var(term.index() + amount) : term;
    }
    if (term.isAbstraction())
      return Term::lam(shifted(term.body(), amount, has_(ShiftWithoutCutoff) ? 0 : cutoff + 1));
    const Term function = shifted(term.function(), amount, cutoff);
    return Term::app(function, shifted(term.argument(), amount, cutoff));
  }

  Plant& has_;
  std::map<Term, Term> cache_;
};

}  // namespace substitution

MachineFamily substitutionFamily() {
  using namespace substitution;
  return {"substitution",
          Strategy::Normal,
          {"none", "captures", "no-decrement", "shift-without-cutoff", "shift-by-one",
           "shift-cutoff-off-by-one", "leaves-redexes", "skips-stuck-arguments",
           "cache-ignores-depth", "depth-of-8-bits"},
          [](const Closure& closure, Plant& has) {
            return Substitution(has).normal(readBack(closure));
          }};
}

}  // namespace closurecheck::faults
