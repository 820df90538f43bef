// η-reduction in linear time: one pass finds the binders that go, and another renumbers.

#include <optional>
#include <vector>

#include "closurecheck/beta.h"
#include "closurecheck/fold.h"

namespace closurecheck {
namespace {

/// A node of the term, in an array that lists parents before their parts.
struct Node {
  Term::Kind kind;
  std::size_t left = 0;
  std::size_t right = 0;
  std::optional<std::size_t> binder = {};  // of a bound index
  Index free = 0;                          // of a free index, as seen from the root
  std::size_t uses = 0;                    // of an abstraction
};

std::vector<Node> flatten(const Term& root) {
  struct Visit {
    const Term* term;
    std::size_t depth;
    std::optional<std::size_t> argumentOf;
  };
  std::vector<Node> nodes;
  std::vector<std::size_t> binders;
  for (std::vector<Visit> visits{{&root, 0, {}}}; !visits.empty();) {
    const auto [term, depth, argumentOf] = visits.back();
    visits.pop_back();
    binders.resize(depth);
    const std::size_t here = nodes.size();
    if (argumentOf) nodes[*argumentOf].right = here;
    nodes.push_back({term->kind(), here + 1});
    if (term->isAbstraction()) {
      binders.push_back(here);
      visits.push_back({&term->body(), depth + 1, {}});
    } else if (term->isApplication()) {
      visits.push_back({&term->argument(), depth, here});
      visits.push_back({&term->function(), depth, {}});
    } else if (term->index() >= depth) {
      nodes[here].free = term->index() - depth;
    } else {
      nodes[here].binder = binders[depth - 1 - term->index()];
      ++nodes[*nodes[here].binder].uses;
    }
  }
  return nodes;
}

}  // namespace

Term etaReduce(const Term& term) {
  const std::vector<Node> nodes = flatten(term);
  std::vector<std::size_t> reduced(nodes.size());
  for (std::size_t at = nodes.size(); at-- > 0;) {
    reduced[at] = at;
    if (nodes[at].kind != Term::Kind::Abstraction || nodes[at].uses != 1) continue;
    const Node& body = nodes[reduced[nodes[at].left]];
    if (body.kind == Term::Kind::Application && nodes[reduced[body.right]].binder == at) {
      reduced[at] = reduced[body.left];
    }
  }
  using Seed = std::pair<std::size_t, Index>;
  std::vector<Index> depthInside(nodes.size());
  return unfoldTerm(Seed{0, 0}, [&](Seed seed) {
    const std::size_t at = reduced[seed.first];
    const Index depth = seed.second;
    const Node& node = nodes[at];
    if (node.kind == Term::Kind::Application) {
      return Layer<Seed>::app({node.left, depth}, {node.right, depth});
    }
    if (node.kind == Term::Kind::Abstraction) {
      depthInside[at] = depth + 1;
      return Layer<Seed>::lam({node.left, depth + 1});
    }
    return Layer<Seed>::var(node.binder ? depth - depthInside[*node.binder] : depth + node.free);
  });
}

}  // namespace closurecheck
