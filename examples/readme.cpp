#include <closurecheck/gtest.h>
namespace cc = closurecheck;

// Evaluates rightly, but the read-back forgets the environment.
cc::Term myMachine(const cc::Closure& closure) {
  cc::KrivineState state{closure};
  while (cc::step(state)) continue;
  return cc::readBack({cc::Closure(state.focus.term()), state.stack});
}

RC_GTEST_PROP(MyMachine, InventsNoFreeVariable, (const cc::Closure& closure)) {
  RC_PRE(cc::reduce(closure, cc::Strategy::WeakHead, {.fuel = 100}).finished());
  RC_ASSERT(myMachine(closure).openness() <= closure.openness());
}

TEST(MyMachine, AgreesWithBeta) {
  EXPECT_TRUE(cc::agreesWithBeta(myMachine, {.strategy = cc::Strategy::WeakHead, .seed = 1}));
}
