#include <closurecheck/gtest.h>
namespace cc = closurecheck;

cc::KrivineState myKrivine(cc::Closure focus) {
  cc::Environment stack;
  while (true) {
    const cc::Term term = focus.term();
    const cc::Environment env = focus.environment();
    if (term.isApplication()) {
      stack = {{term.argument(), env}, stack};
      focus = {term.function(), env};
    } else if (term.isAbstraction() && !stack.empty()) {
      focus = {term.body(), {stack.front(), env}};
      stack = stack.rest();
    } else if (term.isIndex() && term.index() < env.size()) {
      focus = env[term.index()];
    } else {
      return {focus, stack};
    }
  }
}

TEST(MyKrivine, AgreesWithBeta) {
  EXPECT_TRUE(cc::agreesWithBeta(myKrivine, {.strategy = cc::Strategy::WeakHead}));
}
