// Passes that change a type, and so every place that makes or uses a value of it.

#include "program_passes.h"

namespace closurecheck::programs::detail {
namespace {

void eraseRun(std::vector<Node>& parts, std::size_t first, std::size_t count, std::size_t end) {
  parts.erase(parts.begin() + std::min(first, end), parts.begin() + std::min(first + count, end));
}

/// The parameters become `let`s, or else vanish with their uses, which become 0.
Node withoutParameters(const Original& original, const Node& like, std::size_t first,
                       std::size_t count, bool keepsVariables) {
  std::vector<bool> isGone(original.uses.size());
  Node root = original.changed([&](const Node& old, Node& made) {
    if (!original.haveOneType(old, like)) return;
    if (old.form == Form::Call) {
      const bool dropsRest = like.parts[first + count - 1].form == Form::Rest;
      return eraseRun(made.parts, first + 1, dropsRest ? old.parts.size() : count,
                      old.parts.size());
    }
    for (const Node& gone : parametersOf(old).subspan(first, count)) {
      std::vector<Node>& body = bodyOf(made).parts;
      isGone[gone.variable] = !keepsVariables;
      if (keepsVariables && original.uses[gone.variable] > 0)
        body.insert(body.begin(),
                    node(Form::Let, gone.variable, gone.parts.empty() ? number(0) : gone.parts[0]));
    }
    eraseRun(made.parts, first, count, old.parts.size());
  });
  forEachNode(root, [&](Node& one) {
    if (!namesVariable(one) || !isGone[one.variable]) return;
    one.form = one.form == Form::Set ? Form::Do : Form::Number;
  });
  return root;
}

/// Each pair of the type becomes one of its halves, and the other half 0.
void keepHalf(Node& made, bool isFirst) {
  std::vector<Node> parts = std::move(made.parts);
  const bool isKept = isFirst == (made.form == Form::First || made.form == Form::SetFirst);
  switch (made.form) {
    case Form::Pair: made = std::move(parts[isFirst ? 0 : 1]); return;
    case Form::First:
    case Form::Second: made = isKept ? std::move(parts[0]) : number(0); return;
    case Form::Unpack:
      made = node(Form::Body, node(Form::Let, parts[isFirst ? 1 : 2].variable, std::move(parts[0])),
                  node(Form::Let, parts[isFirst ? 2 : 1].variable, number(0)));
      return;
    default:
      made = isKept && parts[0].form == Form::Variable
                 ? node(Form::Set, parts[0].variable, std::move(parts[1]))
                 : node(Form::Do, std::move(parts[1]));
  }
}

}  // namespace

/// With their arguments. Items of a list and further arguments go the same way.
void dropParameters(const Original& original, const Site& site, Edits& edits) {
  const Node& like = site.node;
  if (like.form == Form::List || like.form == Form::Call) {
    const std::size_t skipped = like.form == Form::Call ? 1 : 0;
    forEachRun(like.parts.size() - skipped, [&](std::size_t first, std::size_t count) {
      edits.push_back(original.replacing(like, [&like, start = first + skipped, count] {
        Node shorter = like;
        eraseRun(shorter.parts, start, count, like.parts.size());
        return shorter;
      }));
    });
  }
  if (like.form != Form::Function || !original.isFirstOfType(like)) return;
  forEachRun(parametersOf(like).size(), [&](std::size_t first, std::size_t count) {
    for (const bool keepsVariables : {false, true}) {
      edits.emplace_back([=, &original, &like] {
        return withoutParameters(original, like, first, count, keepsVariables);
      });
    }
  });
}

/// Puts a function's result in its place, a pair's half in its, and 0 in a list's.
void collapseType(const Original& original, const Site& site, Edits& edits) {
  const Node& like = site.node;
  const bool isCompound =
      like.form == Form::Function || like.form == Form::Pair || like.form == Form::List;
  if (!isCompound || !original.isFirstOfType(like)) return;
  const auto propose = [&](const std::function<void(Node&)>& collapse) {
    edits.emplace_back([&original, &like, collapse] {
      // It may count, and starts anew each time.
      return original.changed([&, afresh = collapse](const Node& old, Node& made) {
        if (original.haveOneType(old, like)) afresh(made);
      });
    });
  };
  if (like.form == Form::Pair) {
    for (const bool isFirst : {true, false})
      propose([isFirst](Node& made) { keepHalf(made, isFirst); });
    return;
  }
  propose([](Node& made) { made = number(0); });
  if (like.form != Form::Function) return;
  propose(
      [](Node& made) { made = Node(made.form == Form::Call ? made.parts[0] : made.parts.back()); });
  // A machine that takes one function for another may show that only in what they emit.
  propose([count = 0](Node& made) mutable {
    made = made.form == Form::Call ? Node(made.parts[0]) : number(count++);
  });
}

}  // namespace closurecheck::programs::detail
