// Every reference machine against the oracle.

#include <closurecheck/decode.h>
#include <closurecheck/reference.h>

#include <cstdlib>

namespace cc = closurecheck;

namespace {

/// False only if both have a normal form within reach, and those differ.
bool meet(const cc::Term& one, const cc::Term& other, const cc::Limits& limits) {
  const cc::Reduction first = cc::reduce(one, cc::Strategy::Normal, limits);
  const cc::Reduction second = cc::reduce(other, cc::Strategy::Normal, limits);
  return !first.finished() || !second.finished() || first.term == second.term;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t length) {
  constexpr cc::Limits limits{.fuel = 100, .size = 5'000, .work = 10'000};
  for (const cc::Reference machine : cc::allReferences) {
    if (machine == cc::Reference::Beta) continue;
    const cc::Domain domain{machine == cc::Reference::Cek ? cc::Scope::closed()
                                                          : cc::Scope::plain()};
    const cc::Closure closure = cc::decodeClosure(bytes, length, domain);
    if (!domain.contains(closure)) std::abort();
    for (const cc::Strategy strategy : cc::strategiesOf(machine)) {
      const cc::Reduction expected = cc::reduce(closure, strategy, limits);
      if (!expected.finished()) continue;
      const cc::MachineRun actual = cc::run(machine, closure, {strategy, limits});
      if (actual.betaSteps > expected.betaSteps) std::abort();
      if (!actual.finished()) continue;
      const bool isLazy = machine == cc::Reference::Lazy;
      if (!isLazy && actual.betaSteps != expected.betaSteps) std::abort();
      if (isLazy && strategy == cc::Strategy::WeakHead ? !meet(actual.term, expected.term, limits)
                                                       : actual.term != expected.term)
        std::abort();
    }
  }
  return 0;
}
