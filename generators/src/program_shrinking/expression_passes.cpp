#include <cstdlib>

#include "program_passes.h"

namespace closurecheck::programs::detail {

namespace {

void hoistFrom(int depth, const Original& original, const Site& site, Edits& edits) {
  if (sortOf(site.node) != Sort::Expression) return;
  for (const Node* part : expressionsBelow(site.node, depth))
    edits.push_back(original.replacing(site.node, [part] { return *part; }));
}

}  // namespace

/// Frees a long loop of all that stands around it in a few moves, before the many small ones.
void hoistLoop(const Original& original, const Site& site, Edits& edits) {
  if (original.runsLong) hoistFrom(8, original, site, edits);
}

void hoistExpression(const Original& original, const Site& site, Edits& edits) {
  hoistFrom(4, original, site, edits);
}

/// A small number, or the simplest function.
void replaceByConstant(const Original& original, const Site& site, Edits& edits) {
  const Node& old = site.node;
  if (sortOf(old) != Sort::Expression || old.form == Form::Number) return;
  for (const std::int32_t value : {0, 1, 2})
    edits.push_back(original.replacing(old, [value] { return number(value); }));
  if (old.parts.empty() || old.form == Form::Function) return;
  edits.push_back(original.replacing(old, [] { return node(Form::Function, Node(), number(0)); }));
}

/// Equal numbers may have to fall together, as a loop's bound does with a test of its count.
void lowerNumber(const Original& original, const Site& site, Edits& edits) {
  const Node& old = site.node;
  if (old.form != Form::Number) return;
  for (std::int32_t gap = old.number; gap != 0; gap /= 2) {
    const std::int32_t lower = old.number - gap;
    edits.push_back(original.replacing(old, [lower] { return number(lower); }));
    // Most failures that need more than 0 need no more than these.
    for (std::int32_t small = 1; lower == 0 && small < std::min(gap, 3); ++small)
      edits.push_back(original.replacing(old, [small] { return number(small); }));
  }
  constexpr std::int32_t near = 2;
  for (std::int32_t gap = old.number / 2; gap > near; gap /= 2) {
    edits.emplace_back([&original, &old, gap] {
      return original.changed([&](const Node& other, Node& made) {
        if (other.form == Form::Number && std::abs(other.number - old.number) <= near)
          made.number -= gap;
      });
    });
  }
}

/// Puts a plainer construct in the place of one.
void simplifyForm(const Original& original, const Site& site, Edits& edits) {
  const Node& old = site.node;
  const auto propose = [&](std::function<Node()> make) {
    edits.push_back(original.replacing(old, std::move(make)));
  };
  const auto becomes = [&](Form form) {
    propose([&old, form] { return Node{form, old.parts, old.variable}; });
  };
  switch (old.form) {
    case Form::Subtract: return becomes(Form::Add);
    case Form::LessOrEqual:
    case Form::Equal: return becomes(Form::Less);
    case Form::Do: return becomes(Form::Emit);

    case Form::Set: return propose([&old] { return node(Form::Emit, old.parts[0]); });
    case Form::Parameter:
      if (!old.parts.empty()) propose([&old] { return node(Form::Parameter, old.variable); });
      return;
    case Form::While:
      for (const std::int32_t turns : {1, 2})
        propose([&old, turns, count = original.freshIdentity()] {
          return node(Form::For, count, number(0), number(turns), old.parts[1]);
        });
      return;
    case Form::Call:
      if (old.parts.back().form != Form::Spread) return;
      return propose([&old] {
        Node call = old;
        call.parts.pop_back();
        const Node& list = old.parts.back().parts[0];
        if (list.form == Form::List)
          call.parts.insert(call.parts.end(), list.parts.begin(), list.parts.end());
        return call;
      });
    case Form::Function:
      if (bodyOf(old).parts.empty() || bodyOf(old).parts.back().form != Form::Return) return;
      return propose([&old] {
        Node function = old;
        function.parts.back() = bodyOf(old).parts.back().parts[0];
        bodyOf(function).parts.pop_back();
        return function;
      });
    default: return;
  }
}

/// Uses an older variable, in this place or in all, so that a newer one is no longer needed.
void redirectVariable(const Original& original, const Site& site, Edits& edits) {
  constexpr Identity mostTried = 6;
  const Node& old = site.node;
  if (!namesVariable(old) && !bindsVariable(old)) return;
  for (Identity other = old.variable - std::min(old.variable, mostTried); other < old.variable;
       ++other) {
    edits.emplace_back([&original, &old, other] {
      return original.changed([&](const Node& node, Node& made) {
        const bool isMeant = bindsVariable(old) ? node.variable == old.variable : &node == &old;
        if (isMeant && namesVariable(node)) made.variable = other;
      });
    });
  }
}

}  // namespace closurecheck::programs::detail
