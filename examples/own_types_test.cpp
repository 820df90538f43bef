#include <closurecheck/gtest.h>

#include "own_types.h"

namespace example {

TEST(OwnTypes, AgreesWithBeta) {
  const auto machine = [](const cc::Closure& closure) { return save(run(load(closure))); };
  EXPECT_TRUE(cc::agreesWithBeta(
      machine, {.strategy = cc::Strategy::WeakHead, .scope = cc::Scope::closed()}));
}

RC_GTEST_PROP(MyLoader, KeepsTheEntries, (const cc::Closure& closure)) {
  RC_ASSERT(load(closure).slots.size() == closure.environment().size());
}

RC_GTEST_PROP(MyLoader, RoundTrips, ()) {
  const cc::Closure closure = *cc::gen::closureOfSize(500, cc::Scope::open(2));
  RC_ASSERT(save(load(closure)) == closure);
}

std::optional<cc::KrivineState> myStep(cc::KrivineState state) {
  return cc::step(state) ? std::optional(state) : std::nullopt;
}

TEST(MyStep, KeepsTheLaw) { EXPECT_TRUE(cc::laws::krivineStepIsSound(myStep).check()); }

}  // namespace example
