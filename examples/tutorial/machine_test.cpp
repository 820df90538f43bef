#include "machine.h"

#include <closurecheck/gtest.h>

namespace cc = closurecheck;

my::Code toCode(const cc::Term& term) {
  const auto make = [](const my::Expr& expr) -> my::Code {
    return std::make_shared<my::Expr>(expr);
  };
  return cc::fold(
      term,
      [&](cc::Index index) {
        return make({my::Expr::Var, index});
      },
      [&](const my::Code& body) {
        return make({my::Expr::Lam, 0, body});
      },
      [&](const my::Code& f, const my::Code& x) {
        return make({my::Expr::App, 0, f, x});
      });
}

// Gives the value of each entry first, and then of the closure itself.
my::Value evalClosure(const cc::Closure& closure) {
  return cc::fold<my::Value>(closure, [](const cc::Term& term, const my::Env& entries) {
    return my::eval(toCode(term), entries);
  });
}

cc::Term toTerm(const my::Code& root) {
  using Layer = cc::Layer<my::Code>;
  return cc::unfoldTerm(root, [](const my::Code& code) {
    if (code->kind == my::Expr::Var) return Layer::var(code->index);
    if (code->kind == my::Expr::Lam) return Layer::lam(code->left);
    return Layer::app(code->left, code->right);
  });
}

cc::Closure fromValue(const my::Value& root) {
  return cc::unfoldClosure(root, [](const my::Value& value) {
    return std::pair(toTerm(value->lambda), value->captured);
  });
}

TEST(MyMachine, AgreesWithBeta) {
  const auto machine = [](const cc::Closure& closure) { return fromValue(evalClosure(closure)); };
  EXPECT_TRUE(cc::agreesWithBeta(machine, {.strategy = cc::Strategy::CallByValue, .seed = 1}));
}
