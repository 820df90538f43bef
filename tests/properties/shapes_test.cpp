// Faults that need a case of one shape, each planted as a test of that shape.

#include "support.h"

namespace closurecheck {
namespace {

void expectFound(const std::function<bool(const Term&)>& isFaulty) {
  for (const Strategy strategy : {Strategy::Normal, Strategy::CallByValue}) {
    for (const std::uint64_t seed : {1, 2, 3}) {
      std::atomic<bool> isFound = false;
      const auto machine = [&](const Closure& closure) {
        if (isFaulty(closure.term())) isFound = true;
        return reduce(closure, strategy);
      };
      try {
        EXPECT_TRUE(agreesWithBeta(
            machine, {.strategy = strategy, .seed = seed, .isolate = false, .cancel = &isFound}));
      } catch (const Cancelled&) {
        // The search is over.
      }
      EXPECT_TRUE(isFound) << name(strategy) << " " << seed;
    }
  }
}

bool anyPart(const Term& term, const std::function<bool(const Term&)>& holds) {
  if (holds(term)) return true;
  if (term.isAbstraction()) return anyPart(term.body(), holds);
  return term.isApplication() &&
         (anyPart(term.function(), holds) || anyPart(term.argument(), holds));
}

bool isOnlyCalled(Index index, const Term& term) {
  if (term.isIndex()) return term.index() != index;
  if (term.isAbstraction()) return isOnlyCalled(index + 1, term.body());
  return (term.function().isIndex() || isOnlyCalled(index, term.function())) &&
         isOnlyCalled(index, term.argument());
}

bool bindsCalledFunction(const Term& term) {
  return term.isRedex() && term.argument().isAbstraction() &&
         isOnlyCalled(0, term.function().body());
}

/// The first function captures a variable, and each other one nothing but the function before it.
bool startsChainOfFour(const Term& term) {
  const Term* let = &term;
  for (int i = 0; i < 4; ++i, let = &let->function().body()) {
    if (!bindsCalledFunction(*let) || let->argument().isClosed() ||
        (i > 0 && let->argument().openness() > 1))
      return false;
  }
  return let->openness() > 0;
}

/// A closure that captures a variable is bound, and is used after more than 64 further `let`s.
bool outlivesGrowth(const Term& term) {
  if (!term.isRedex() || !term.argument().isAbstraction() || term.argument().isClosed())
    return false;
  const Term* body = &term.function().body();
  Index lets = 0;
  for (; body->isRedex(); body = &body->function().body()) ++lets;
  const std::vector<Index> used = freeIndices(*body);
  return lets > 64 && std::binary_search(used.begin(), used.end(), lets);
}

}  // namespace

TEST(Shapes, GrowthWhileAVariableIsCaptured) {
  expectFound([](const Term& term) { return anyPart(term, outlivesGrowth); });
}

TEST(Shapes, ChainsOfFunctionsThatAreOnlyCalled) {
  expectFound([](const Term& term) { return anyPart(term, startsChainOfFour); });
}

}  // namespace closurecheck
