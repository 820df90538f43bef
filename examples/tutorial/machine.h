#pragma once

#include <memory>
#include <vector>

namespace my {

struct Expr {
  enum Kind { Var, Lam, App } kind;
  std::size_t index = 0;                   // of a Var: 0 is the nearest Lam
  std::shared_ptr<const Expr> left = {};   // the body of a Lam, or the function of an App
  std::shared_ptr<const Expr> right = {};  // the argument of an App
};
using Code = std::shared_ptr<const Expr>;

struct Function;
using Value = std::shared_ptr<const Function>;
using Env = std::vector<Value>;

struct Function {
  Code lambda;
  Env captured;
};

inline Value eval(const Code& code, const Env& env) {
  if (code->kind == Expr::Var) return env.at(code->index);
  if (code->kind == Expr::Lam) return std::make_shared<Function>(Function{code, env});
  const Value function = eval(code->left, env);
  Env inner = function->captured;
  inner.push_back(eval(code->right, env));
  return eval(function->lambda->left, inner);
}

}  // namespace my
