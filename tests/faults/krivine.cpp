#include <map>

#include "closurecheck/substitution.h"
#include "family.h"

namespace closurecheck::faults {
namespace krivine {

enum Fault {
  None,
  ReadBackNoShift,
  ReadBackIgnoresEntries,
  BinderWithoutLift,
  ReadBackMissesArguments,
  FreeIndexNotLowered,
  ReadBackCacheIgnoresDepth,
  RecursionOnDepth,
  ArgumentLosesEntries,
  CallerEntriesLeak,
  FreeIndexReadsPastEnd,
  StuckArgumentsReversed,
  StuckArgumentsDropped,
  StackOf16,
  StackOf256,
  EntriesOf8,
  EntriesOf64,
  IndexOf8Bits,
  IndexOf16Bits,
  BetaCounterOf8Bits,
  LookupCacheIgnoresEntries,
};

class Krivine {
 public:
  explicit Krivine(Plant& has) : has_(has) {}

  Term run(Closure focus) {
    while (step(focus)) has_.tick();
    if (has_(StuckArgumentsDropped)) stack_.clear();
    if (!has_(StuckArgumentsReversed)) std::reverse(stack_.begin(), stack_.end());
    Term result = readBack(focus.term(), focus.environment(), 0);
    for (const Closure& argument : stack_)
      result = Term::app(result, readBack(argument.term(), argument.environment(), 0));
    return result;
  }

 private:
  bool step(Closure& focus) {
    const Term term = focus.term();
    const Environment entries = focus.environment();
    if (term.isApplication()) {
      const bool isFull =
          (has_(StackOf16) && stack_.size() == 16) || (has_(StackOf256) && stack_.size() == 256);
      if (!isFull)
        stack_.emplace_back(term.argument(), has_(ArgumentLosesEntries) ? Environment() : entries);
      focus = {term.function(), entries};
      return true;
    }
    if (term.isAbstraction()) {
      if (stack_.empty() || (has_(BetaCounterOf8Bits) && ++betaSteps_ == 0)) return false;
      focus = {term.body(), {stack_.back(), entries}};
      stack_.pop_back();
      return true;
    }
    const Index index = stored(term.index());
    if (index >= entries.size() && has_(FreeIndexReadsPastEnd))
      throw std::out_of_range("read past the environment");
    if (index >= entries.size()) return false;
    focus =
        has_(LookupCacheIgnoresEntries)
            ? lookups_.try_emplace({index, entries.size()}, entryAt(entries, index)).first->second
            : entryAt(entries, index);
    if (has_(CallerEntriesLeak)) focus = {focus.term(), entries};
    return true;
  }

  Index stored(Index index) const {
    return has_(IndexOf8Bits) ? index % 256 : has_(IndexOf16Bits) ? index % 65536 : index;
  }

  const Closure& entryAt(const Environment& entries, Index index) const {
    return entries[has_(EntriesOf8) ? index % 8 : has_(EntriesOf64) ? index % 64 : index];
  }

  Term readBack(const Term& term, const Environment& entries, Index depth) {
    const Plant::Level level(has_);
    if (has_(RecursionOnDepth) && has_.depth() > 250) throw std::length_error("stack overflow");
    if (has_(ReadBackIgnoresEntries)) return term;
    if (term.isAbstraction())
      return Term::lam(readBack(term.body(), entries, depth + (has_(BinderWithoutLift) ? 0 : 1)));
    if (term.isApplication()) {
      const Term function = readBack(term.function(), entries, depth);
      return Term::app(function, has_(ReadBackMissesArguments)
                                     ? term.argument()
                                     : readBack(term.argument(), entries, depth));
    }
    const Index index = stored(term.index());
    if (index < depth) return Term::var(index);
    if (index - depth >= entries.size())
      return Term::var(index - (has_(FreeIndexNotLowered) ? 0 : entries.size()));
    const Closure& entry = entryAt(entries, index - depth);
    const Term value = readBack(entry.term(), entry.environment(), 0);
    const Term shifted = has_(ReadBackNoShift) ? value : shift(value, depth);
    return has_(ReadBackCacheIgnoresDepth) ? values_.try_emplace(&entry, shifted).first->second
                                           : shifted;
  }

  Plant& has_;
  std::vector<Closure> stack_;
  std::uint8_t betaSteps_ = 0;
  std::map<const Closure*, Term> values_;
  std::map<std::pair<Index, std::size_t>, Closure> lookups_;
};

}  // namespace krivine

MachineFamily krivineFamily() {
  using namespace krivine;
  return {"krivine",
          Strategy::WeakHead,
          {"none",
           "read-back-no-shift",
           "read-back-ignores-entries",
           "binder-without-lift",
           "read-back-misses-arguments",
           "free-index-not-lowered",
           "read-back-cache-ignores-depth",
           "recursion-on-depth",
           "argument-loses-entries",
           "caller-entries-leak",
           "free-index-reads-past-end",
           "stuck-arguments-reversed",
           "stuck-arguments-dropped",
           "stack-of-16",
           "stack-of-256",
           "entries-of-8",
           "entries-of-64",
           "index-of-8-bits",
           "index-of-16-bits",
           "beta-counter-of-8-bits",
           "lookup-cache-ignores-entries"},
          [](const Closure& closure, Plant& has) { return Krivine(has).run(closure); }};
}

}  // namespace closurecheck::faults
