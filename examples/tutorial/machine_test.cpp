#include "machine.h"

#include <closurecheck/gtest.h>

namespace cc = closurecheck;

int numberOf(const cc::NamedTerm& term) {
  const my::Code code = cc::fold(term, my::var, my::lam, my::app, my::num);
  const my::Value value = my::eval(code, {});
  if (value->code->kind != my::Expr::Num) throw std::runtime_error("the value is a function");
  return value->code->number;
}

TEST(MyMachine, GivesTheRightNumbers) { EXPECT_TRUE(cc::agreesWithBeta(numberOf, {.seed = 1})); }

// Gives the value of each entry first, and then of the closure itself.
my::Value valueOf(const cc::NamedClosure& closure) {
  return cc::fold<my::Value>(closure, [](const cc::NamedTerm& term, const my::Env& entries) {
    return my::eval(cc::fold(term, my::var, my::lam, my::app), entries);
  });
}

cc::NamedTerm toTerm(const my::Code& root) {
  using Layer = cc::NamedLayer<my::Code>;
  return cc::unfoldNamedTerm(root, [](const my::Code& code) {
    if (code->kind == my::Expr::Var) return Layer::var(code->name);
    if (code->kind == my::Expr::Lam) return Layer::lam(code->name, code->left);
    return Layer::app(code->left, code->right);
  });
}

cc::NamedClosure functionOf(const cc::NamedClosure& closure) {
  return cc::unfoldNamedClosure(valueOf(closure), [](const my::Value& value) {
    return std::pair(toTerm(value->code), value->captured);
  });
}

TEST(MyMachine, GivesTheRightFunctions) {
  EXPECT_TRUE(cc::agreesWithBeta(functionOf, {.strategy = cc::Strategy::CallByValue, .seed = 1}));
}
