#include <algorithm>
#include <utility>

#include "program_passes.h"

namespace closurecheck::programs::detail {
namespace {

Node rebuilt(const Node& old, const Change& change) {
  Node made{old.form, {}, old.variable, old.number, 0, old.tag};
  made.parts.reserve(old.parts.size());
  for (const Node& part : old.parts) {
    Node next = rebuilt(part, change);
    if (old.form == Form::Body && next.form == Form::Body) {
      std::move(next.parts.begin(), next.parts.end(), std::back_inserter(made.parts));
    } else {
      made.parts.push_back(std::move(next));
    }
  }
  change(old, made);
  return made;
}

}  // namespace

Original::Original(Program given) : program(std::move(given)), uses(program.variables().size()) {
  addSites({program.body(), nullptr, nullptr});
  try {
    classes_ = typeClassesOf(program);
  } catch (const Flaw&) {
    // A program without types can still shrink to one that has them.
  }
}

void Original::addSites(const Site& site) {
  const Node& node = site.node;
  sites.push_back(site);
  if (namesVariable(node)) ++uses[node.variable];
  const bool isStatement = site.parent != nullptr && site.parent->form == Form::Body;
  const Node* statement = isStatement                   ? &node
                          : node.form == Form::Function ? nullptr
                                                        : site.statement;
  for (const Node& part : node.parts) addSites({part, &node, statement});
}

bool Original::haveOneType(const Node& a, const Node& b) const {
  const auto first = classes_.find(&a);
  const auto second = classes_.find(&b);
  return first != classes_.end() && second != classes_.end() && first->second == second->second;
}

bool Original::isFirstOfType(const Node& node) const {
  const auto first = std::find_if(sites.begin(), sites.end(), [&](const Site& site) {
    return site.node.form == node.form && haveOneType(site.node, node);
  });
  return first != sites.end() && &first->node == &node;
}

Node Original::changed(const Change& change) const { return rebuilt(program.body(), change); }

Edit Original::replacing(const Node& old, std::function<Node()> make) const {
  return [this, &old, make = std::move(make)] {
    return changed([&](const Node& node, Node& made) {
      if (&node == &old) made = make();
    });
  };
}

std::vector<const Node*> expressionsBelow(const Node& node, int depth) {
  std::vector<const Node*> found;
  std::vector<const Node*> level{&node};
  for (; depth > 0; --depth) {
    for (const Node* above : std::exchange(level, {})) {
      for (const Node& part : above->parts) level.push_back(&part);
    }
    std::copy_if(level.begin(), level.end(), std::back_inserter(found),
                 [](const Node* one) { return sortOf(*one) == Sort::Expression; });
  }
  // A wide part has hundreds that are all alike.
  constexpr std::size_t most = 12;
  if (found.size() > most) found.erase(found.begin() + most, found.end());
  return found;
}

}  // namespace closurecheck::programs::detail
