#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace my {

struct Expr;
using Code = std::shared_ptr<const Expr>;

struct Expr {
  enum Kind { Num, Var, Lam, App } kind;
  int number = 0;
  std::string name = {};  // of a Var, or of the parameter of a Lam
  Code left = {};         // the body of a Lam, or the function of an App
  Code right = {};        // the argument of an App
};

inline Code make(const Expr& expr) { return std::make_shared<Expr>(expr); }
inline Code num(int number) { return make({Expr::Num, number}); }
inline Code var(const std::string& name) { return make({Expr::Var, 0, name}); }
inline Code lam(const std::string& name, const Code& body) {
  return make({Expr::Lam, 0, name, body});
}
inline Code app(const Code& f, const Code& x) { return make({Expr::App, 0, "", f, x}); }

struct Object;
using Value = std::shared_ptr<const Object>;
using Env = std::vector<std::pair<std::string, Value>>;

struct Object {
  Code code;  // a Num or a Lam
  Env captured = {};
};

inline Value lookUp(const std::string& name, const Env& env) {
  for (const auto& [known, value] : env) {
    if (known == name) return value;
  }
  throw std::runtime_error("unbound variable " + name);
}

inline Value eval(const Code& code, const Env& env) {
  if (code->kind == Expr::Var) return lookUp(code->name, env);
  if (code->kind != Expr::App) return std::make_shared<Object>(Object{code, env});
  const Value function = eval(code->left, env);
  Env inner = function->captured;
  inner.emplace(inner.end(), function->code->name, eval(code->right, env));
  return eval(function->code->left, inner);
}

}  // namespace my
