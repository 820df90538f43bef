#include <algorithm>

#include "program_passes.h"

namespace closurecheck::programs::detail {
namespace {

void markBinders(const Node& node, std::vector<bool>& isGone) {
  forEachNode(node, [&](const Node& one) {
    if (bindsVariable(one)) isGone[one.variable] = true;
  });
}

/// Deletes the statements that need a variable that is gone, and puts 0 for a result that does.
/// Says whether the node needs one itself.
bool prune(Node& node, std::vector<bool>& isGone) {
  bool needsOne = namesVariable(node) && isGone[node.variable];
  std::vector<Node> kept;
  for (Node& part : node.parts) {
    const bool isBroken = prune(part, isGone);
    if (isBroken && node.form == Form::Body) {
      markBinders(part, isGone);
      continue;
    }
    const bool isResult = node.form == Form::Function && &part == &node.parts.back();
    needsOne = needsOne || (isBroken && !isResult);
    kept.push_back(isBroken && isResult ? number(0) : std::move(part));
  }
  node.parts = std::move(kept);
  return needsOne;
}

Node bodyOfAll(std::vector<Node> first, const Node& then) {
  first.insert(first.end(), then.parts.begin(), then.parts.end());
  return {Form::Body, std::move(first)};
}

/// Without the jumps that would have lost their loop or function.
Node withoutJumps(Node body, std::initializer_list<Form> jumps) {
  const auto isJump = [&](const Node& one) {
    return std::find(jumps.begin(), jumps.end(), one.form) != jumps.end();
  };
  if (body.form == Form::Body) std::erase_if(body.parts, isJump);
  for (Node& part : body.parts) {
    if (part.form != Form::Function) part = withoutJumps(std::move(part), jumps);
  }
  return body;
}

/// One body of a statement, with the variable that it needs and without the jumps that need it.
Node unwrapped(const Original& original, const Node& whole, const Node& body) {
  std::vector<Node> binding;
  if (bindsVariable(whole) && &body == &whole.parts.back() && original.uses[whole.variable] > 0)
    binding.push_back(
        node(Form::Let, whole.variable, whole.form == Form::For ? whole.parts[0] : number(0)));
  Node all = bodyOfAll(std::move(binding), body);
  if (whole.form == Form::Try) return withoutJumps(std::move(all), {Form::Throw});
  const bool isLoop = whole.form == Form::For || whole.form == Form::While;
  return isLoop ? withoutJumps(std::move(all), {Form::Break, Form::Continue}) : all;
}

/// A function's parameters as `let`s, and then its statements.
std::vector<Node> inlined(const Node& function, std::span<const Node> arguments) {
  std::vector<Node> statements;
  for (const Node& parameter : parametersOf(function)) {
    const std::size_t taken = parameter.form == Form::Rest
                                  ? arguments.size()
                                  : std::min<std::size_t>(1, arguments.size());
    Node value = parameter.form == Form::Rest
                     ? Node{Form::List, {arguments.begin(), arguments.end()}}
                 : taken > 0               ? arguments[0]
                 : parameter.parts.empty() ? number(0)
                                           : parameter.parts[0];
    statements.push_back(node(Form::Let, parameter.variable, std::move(value)));
    arguments = arguments.subspan(taken);
  }
  return bodyOfAll(std::move(statements), withoutJumps(bodyOf(function), {Form::Return})).parts;
}

}  // namespace

/// What needs their variables goes with them.
void deleteStatements(const Original& original, const Site& site, Edits& edits) {
  const Node& body = site.node;
  if (body.form != Form::Body && body.form != Form::Rec) return;
  forEachRun(body.parts.size(), [&](std::size_t first, std::size_t count) {
    edits.emplace_back([&original, &body, first, count] {
      std::vector<bool> isGone(original.uses.size());
      for (const Node& gone : std::span(body.parts).subspan(first, count))
        markBinders(gone, isGone);
      Node root = original.changed([&](const Node& old, Node& made) {
        if (&old == &body)
          made.parts.erase(made.parts.begin() + first, made.parts.begin() + first + count);
      });
      prune(root, isGone);
      return root;
    });
  });
}

/// Puts a part of a statement in its place: one of its bodies, or one of its expressions.
void unwrapStatement(const Original& original, const Site& site, Edits& edits) {
  const Node& whole = site.node;
  if (site.parent == nullptr || site.parent->form != Form::Body) return;
  for (const Node& body : whole.parts) {
    if (body.form != Form::Body) continue;
    const auto alone = [&original, &whole, &body] { return unwrapped(original, whole, body); };
    edits.push_back(original.replacing(whole, alone));
    if (whole.form != Form::Block)
      edits.push_back(original.replacing(whole, [alone] { return node(Form::Block, alone()); }));
  }
  if (whole.form == Form::Rec) {
    edits.push_back(original.replacing(whole, [&whole] { return Node{Form::Body, whole.parts}; }));
    edits.push_back(original.replacing(whole, [&whole] {
      return Node{Form::Body, {whole.parts.rbegin(), whole.parts.rend()}};
    }));
  }
  if (whole.form == Form::Unpack) {
    for (const Form half : {Form::First, Form::Second}) {
      edits.push_back(original.replacing(whole, [&whole, half] {
        return node(Form::Let, whole.parts[half == Form::First ? 1 : 2].variable,
                    node(half, whole.parts[0]));
      }));
    }
  }
  for (const Node* part : expressionsBelow(whole, 3)) {
    if (part->parts.empty()) continue;
    for (const Form form : {Form::Emit, Form::Do})
      edits.push_back(original.replacing(whole, [form, part] { return node(form, *part); }));
  }
}

/// Puts the value of a `let` in the place of its uses; or the value that is assigned to it, in the
/// place of its own.
void inlineBinding(const Original& original, const Site& site, Edits& edits) {
  const Node& let = site.node;
  if (let.form == Form::Set) {
    edits.emplace_back([&original, &let] {
      return original.changed([&](const Node& old, Node& made) {
        if (old.form == Form::Let && old.variable == let.variable) made = Node();
        if (&old == &let) made.form = Form::Let;
      });
    });
  }
  if (let.form != Form::Let || site.parent->form != Form::Body) return;
  if (original.uses[let.variable] > 1 && !let.parts[0].parts.empty()) return;
  edits.emplace_back([&original, &let] {
    return original.changed([&](const Node& old, Node& made) {
      if (&old == &let) made = Node();
      if (!namesVariable(old) || old.variable != let.variable) return;
      if (old.form == Form::Variable) made = let.parts[0];
      if (old.form == Form::Set) made.variable = let.parts[0].variable;
    });
  });
}

/// Runs the body of a function that is called at once before the statement or the result that the
/// call is in.
void inlineCall(const Original& original, const Site& site, Edits& edits) {
  const Node& call = site.node;
  if (call.form != Form::Call || call.parts[0].form != Form::Function) return;
  const Node* const holder = site.statement != nullptr ? site.statement : site.parent;
  const Node& function = call.parts[0];
  edits.emplace_back([&original, &call, &function, holder] {
    return original.changed([&](const Node& old, Node& made) {
      if (&old == &call) made = function.parts.back();
      if (&old != holder) return;
      Node before{Form::Body, inlined(function, std::span(call.parts).subspan(1))};
      if (old.form == Form::Function) {
        bodyOf(made) = bodyOfAll(std::move(bodyOf(made).parts), before);
      } else if (sortOf(old) == Sort::Statement) {
        before.parts.push_back(std::move(made));
        made = std::move(before);
      }
    });
  });
  // Its scope may have to end.
  if (site.parent == holder && (holder->form == Form::Do || holder->form == Form::Emit)) {
    edits.push_back(original.replacing(*holder, [&call, &function] {
      return node(Form::Block,
                  Node{Form::Body, inlined(function, std::span(call.parts).subspan(1))});
    }));
  }
}

/// Moves a statement out of its body, to before or after the statement that holds that.
void moveOut(const Original& original, const Site& site, Edits& edits) {
  const Node& moved = site.node;
  if (site.parent == nullptr || site.parent->form != Form::Body) return;
  const auto holds = [&](const Site& other) {
    bool isInside = false;
    if (other.parent != nullptr && other.parent->form == Form::Body && &other != &site)
      forEachNode(other.node, [&](const Node& one) { isInside = isInside || &one == &moved; });
    return isInside;
  };
  if (site.parent == &original.program.body()) return;
  const auto before =
      std::make_reverse_iterator(original.sites.begin() + (&site - original.sites.data()));
  const Node& holder = std::find_if(before, original.sites.rend(), holds)->node;
  for (const bool goesFirst : {true, false}) {
    edits.emplace_back([&original, &moved, &holder, goesFirst] {
      return original.changed([&](const Node& old, Node& made) {
        if (&old == &moved) made = Node();
        if (&old == &holder)
          made = goesFirst ? node(Form::Body, moved, std::move(made))
                           : node(Form::Body, std::move(made), moved);
      });
    });
  }
}

}  // namespace closurecheck::programs::detail
