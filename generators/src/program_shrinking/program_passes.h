#pragma once

// A pass only proposes trees. Whether one is a program, runs, and is smaller is decided in one
// place, so a pass may be careless about scope and types.

#include <functional>

#include "closurecheck/detail/bisect.h"
#include "closurecheck/detail/program_checks.h"

namespace closurecheck::programs::detail {

/// A node, and what is around it.
struct Site {
  const Node& node;
  const Node* parent;
  /// The innermost statement that holds it and is not itself, if that is in the same function.
  const Node* statement;
};

/// Makes the whole new tree, when it is needed.
using Edit = std::function<Node()>;
using Edits = std::vector<Edit>;
/// Given a node and its copy, whose parts are done, changes the copy.
using Change = std::function<void(const Node& old, Node& made)>;

/// The program that is being shrunk. It must outlive its edits.
class Original {
 public:
  explicit Original(Program given);

  Program program;
  /// Whether it runs for so long that each candidate which keeps its loop is dear.
  bool runsLong = false;
  /// In the order of the text.
  std::vector<Site> sites;
  /// How often each variable is named, its binder aside.
  std::vector<std::size_t> uses;

  /// Whether values flow between the two, by `typeClassesOf`.
  bool haveOneType(const Node& a, const Node& b) const;
  /// Whether no earlier node of its form has its type.
  bool isFirstOfType(const Node& node) const;
  Identity freshIdentity() const { return static_cast<Identity>(uses.size()); }

  /// A `Body` in the place of a statement stands for its statements.
  Node changed(const Change& change) const;
  /// `make` gives what takes the place of the node.
  Edit replacing(const Node& old, std::function<Node()> make) const;

 private:
  void addSites(const Site& site);

  std::unordered_map<const Node*, std::uint32_t> classes_;
};

// statement_passes.cpp
void deleteStatements(const Original& original, const Site& site, Edits& edits);
void unwrapStatement(const Original& original, const Site& site, Edits& edits);
void inlineBinding(const Original& original, const Site& site, Edits& edits);
void inlineCall(const Original& original, const Site& site, Edits& edits);
void moveOut(const Original& original, const Site& site, Edits& edits);
// expression_passes.cpp
void hoistLoop(const Original& original, const Site& site, Edits& edits);
void hoistExpression(const Original& original, const Site& site, Edits& edits);
void replaceByConstant(const Original& original, const Site& site, Edits& edits);
void lowerNumber(const Original& original, const Site& site, Edits& edits);
void simplifyForm(const Original& original, const Site& site, Edits& edits);
void redirectVariable(const Original& original, const Site& site, Edits& edits);
// type_passes.cpp
void dropParameters(const Original& original, const Site& site, Edits& edits);
void collapseType(const Original& original, const Site& site, Edits& edits);

/// The expressions at most `depth` levels below a node, the nearest first.
std::vector<const Node*> expressionsBelow(const Node& node, int depth);

}  // namespace closurecheck::programs::detail
