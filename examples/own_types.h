#pragma once

// A Krivine machine with types of its own, and the few lines that connect it.

#include <closurecheck/fold.h>

#include <memory>
#include <vector>

namespace example {

namespace cc = closurecheck;

/// A variable has neither part, and an abstraction only the left.
struct Expr {
  std::size_t index;
  std::shared_ptr<const Expr> left;
  std::shared_ptr<const Expr> right;
};
using Code = std::shared_ptr<const Expr>;

struct Thunk {
  Code code;
  std::vector<std::shared_ptr<const Thunk>> slots;
};
using Slots = std::vector<std::shared_ptr<const Thunk>>;

inline Code make(std::size_t index, const Code& left, const Code& right) {
  return std::make_shared<const Expr>(Expr{index, left, right});
}

inline Code compile(const cc::Term& term) {
  return cc::fold(
      term, [](cc::Index index) { return make(index, nullptr, nullptr); },
      [](const Code& body) { return make(0, body, nullptr); },
      [](const Code& function, const Code& argument) { return make(0, function, argument); });
}

inline Thunk load(const cc::Closure& closure) {
  return *cc::fold<Slots::value_type>(closure, [](const cc::Term& term, const Slots& slots) {
    return std::make_shared<const Thunk>(Thunk{compile(term), slots});
  });
}

inline cc::Term decompile(const Code& root) {
  using Layer = cc::Layer<Code>;
  return cc::unfoldTerm(root, [](const Code& code) {
    if (code->right) return Layer::app(code->left, code->right);
    return code->left ? Layer::lam(code->left) : Layer::var(code->index);
  });
}

inline cc::Closure save(const Thunk& root) {
  return cc::unfoldClosure(std::make_shared<const Thunk>(root), [](const auto& thunk) {
    return std::pair(decompile(thunk->code), thunk->slots);
  });
}

/// Evaluates a closed thunk to an abstraction. With `faulty`, arguments lose their slots.
inline Thunk run(Thunk focus, bool faulty = false) {
  for (Slots stack;;) {
    const Code code = focus.code;
    if (code->right) {
      stack.push_back(
          std::make_shared<const Thunk>(Thunk{code->right, faulty ? Slots() : focus.slots}));
      focus.code = code->left;
    } else if (!code->left) {
      focus = Thunk(*focus.slots.at(code->index));
    } else if (stack.empty()) {
      return focus;
    } else {
      focus.slots.insert(focus.slots.begin(), stack.back());
      stack.pop_back();
      focus.code = code->left;
    }
  }
}

}  // namespace example
