#include <map>
#include <unordered_map>
#include <utility>

#include "closurecheck/detail/dialects/term_grammar.h"
#include "closurecheck/detail/stack.h"
#include "closurecheck/fold.h"
#include "closurecheck/types.h"

namespace closurecheck::detail {
namespace {

/// Types are exponentially long in plain cases, and no parser is glad of them.
constexpr std::size_t longestTypedCase = 200'000;
constexpr std::size_t longestCase = 32'000'000;

/// A term as a list of its constructors in the order of the text, with a name for each variable.
class ListedTerm {
 public:
  struct Node {
    const Term* term;
    Index depth;
    /// For a variable, its place in `bindings`; for a λ, that of its own.
    std::size_t binding = 0;
    /// The first node that is no part of this one.
    std::size_t end = 0;
    bool isLet = false;
    bool isLiteral = false;
    bool isOperation = false;
    /// For a variable, the nearer binders that have its name.
    std::size_t namesakes = 0;
  };
  struct Binding {
    std::string name = {};
    std::vector<std::size_t> uses = {};
    SimpleType type = {};
  };

  explicit ListedTerm(const Term& root) {
    std::vector<std::size_t> scope;
    Stack<std::pair<const Term*, Index>> pending;
    pending.push({&root, 0});
    while (!pending.empty()) {
      if (nodes.size() > longestCase) throw Unwritable();
      const auto [term, depth] = pending.pop();
      scope.resize(depth);
      Node& node = nodes.emplace_back(Node{term, depth});
      if (term->isApplication()) {
        pending.push({&term->argument(), depth});
        pending.push({&term->function(), depth});
      } else if (term->isAbstraction()) {
        node.binding = scope.emplace_back(newBinding());
        pending.push({&term->body(), depth + 1});
      } else {
        const Index index = term->index();
        node.binding = index < depth ? scope[depth - 1 - index] : freeBinding(index - depth);
        bindings[node.binding].uses.push_back(nodes.size() - 1);
      }
    }
    for (std::size_t i = nodes.size(); i-- > 0;) {
      nodes[i].end = nodes[i].term->isIndex() ? i + 1 : nodes[i + 1].end;
      if (nodes[i].term->isApplication()) nodes[i].end = nodes[nodes[i].end].end;
    }
  }

  /// Its free variables then need no names.
  void markLiterals(bool hasOperator) {
    free_.clear();
    for (Node& node : nodes) {
      node.isLiteral = node.term->isIndex() && node.term->index() >= node.depth;
      node.isOperation = hasOperator && isOperation(*node.term, node.depth);
    }
  }

  /// A binder may take any name whose holder is not used where the binder is in scope, or any at
  /// all if variables count their namesakes.
  void chooseNames(const NamePicker& pick, const TermGrammar& grammar, FreeNames& freeNames) {
    std::unordered_map<std::string, std::vector<std::size_t>> holders;
    for (const auto& [index, binding] : free_) {
      if (!freeNames.contains(index))
        freeNames[index] = pick([&](auto& name) { return holders.contains(name); }, 0);
      holders[bindings[binding].name = freeNames[index]].push_back(binding);
    }
    Stack<std::size_t> open;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      while (!open.empty() && nodes[open.top()].end <= i)
        holders[bindings[nodes[open.pop()].binding].name].pop_back();
      if (nodes[i].term->isIndex() && !nodes[i].isLiteral && grammar.countsNamesakes()) {
        const std::vector<std::size_t>& stack = holders[bindings[nodes[i].binding].name];
        nodes[i].namesakes =
            std::find(stack.rbegin(), stack.rend(), nodes[i].binding) - stack.rbegin();
      }
      if (!nodes[i].term->isAbstraction()) continue;
      const bool coversValue = grammar.isLetRecursive && i > 0 && nodes[i - 1].isLet;
      const std::size_t end = nodes[coversValue ? i - 1 : i].end;
      const auto isTaken = [&](const std::string& name) {
        const std::vector<std::size_t>& stack = holders[name];
        if (stack.empty() || grammar.countsNamesakes()) return false;
        const std::vector<std::size_t>& uses = bindings[stack.back()].uses;
        const auto next = std::lower_bound(uses.begin(), uses.end(), i);
        return next != uses.end() && *next < end;
      };
      const std::string& name = bindings[nodes[i].binding].name =
          pick(isTaken, nodes[i].depth + free_.size());
      holders[name].push_back(nodes[i].binding);
      open.push(i);
    }
  }

  void inferTypes() {
    const std::optional<std::vector<SimpleType>> types = binderTypesOf(*nodes[0].term);
    if (!types) throw Unwritable();
    auto next = types->begin();
    for (const Node& node : nodes) {
      if (node.term->isAbstraction()) bindings[node.binding].type = *next++;
    }
  }

  std::vector<Node> nodes;
  std::vector<Binding> bindings;

 private:
  std::size_t newBinding() {
    bindings.emplace_back();
    return bindings.size() - 1;
  }
  std::size_t freeBinding(Index index) {
    const auto [place, isNew] = free_.try_emplace(index);
    if (isNew) place->second = newBinding();
    return place->second;
  }

  std::map<Index, std::size_t> free_;
};

bool isBracketed(const Pattern& form) {
  return !form.opening().empty() &&
         (form.closing().ends_with(')') || form.closing().ends_with(']'));
}

/// Whether a hole stands between brackets or commas, like the argument in `f(a)`.
bool isEnclosed(const Pattern& form, Hole hole) {
  const std::string_view before = trimmed(form.before(hole));
  const std::string_view after = trimmed(form.after(hole));
  return !before.empty() && std::string_view("([,").find(before.back()) != std::string::npos &&
         !after.empty() && std::string_view(")],").find(after.front()) != std::string::npos;
}

class TermWriter {
 public:
  TermWriter(const ListedTerm& term, const TermGrammar& grammar, const Literals* literals)
      : nodes_(term.nodes), bindings_(term.bindings), grammar_(grammar), literals_(literals) {}

  std::string write() {
    const std::size_t longest = grammar_.hasTypes() ? longestTypedCase : longestCase;
    open(0, false);
    while (!forms_.empty()) {
      if (text_.size() > longest) throw Unwritable();
      const auto& [before, hole, indent] = forms_.top().pattern->pieces()[forms_.top().next++];
      if (hole == Hole::Index && grammar_.countsNamesakes() &&
          nodes_[forms_.top().node].namesakes == 0)
        continue;
      text_ += before;
      if (hole == Hole::None) {
        forms_.pop();
      } else {
        fill(hole, Form(forms_.top()));  // A copy, since filling may grow the stack.
      }
    }
    return std::move(text_);
  }

 private:
  /// A pattern that is being written, for a node or for a type.
  struct Form {
    const Pattern* pattern;
    std::size_t node;
    std::optional<SimpleType> type = {};
    std::size_t next = 0;
  };

  const Pattern& patternOf(std::size_t node) const {
    if (nodes_[node].isLet) return *grammar_.let;
    if (nodes_[node].isLiteral) return literals_->number;
    if (nodes_[node].isOperation) return *literals_->operation;
    const Term& term = *nodes_[node].term;
    return term.isIndex()         ? grammar_.variable
           : term.isAbstraction() ? grammar_.lambda
                                  : grammar_.apply;
  }

  void open(std::size_t node, bool isGrouped) {
    forms_.push({isGrouped ? &grammar_.group : &patternOf(node), node});
  }

  void openType(const SimpleType& type) {
    if (type.isArrow()) return forms_.push({&grammar_.arrow, 0, type});
    text_ += grammar_.baseType;
  }

  void openPart(std::size_t part, const Pattern& whole, Hole hole) {
    const Pattern& own = patternOf(part);
    // Application groups to the left, unless it is written as a constructor.
    const bool needsNone =
        &own == &grammar_.apply && hole == Hole::Function && own.opening().empty();
    const bool isWord =
        nodes_[part].term->isIndex() && own.opening().find(' ') == std::string::npos;
    const bool isWhole = isWord || (&own != &grammar_.variable && isBracketed(own));
    open(part, grammar_.groupsParts && !needsNone && !isWhole && !isEnclosed(whole, hole));
  }

  void openBody(std::size_t body) {
    if (!grammar_.result) return open(body, false);
    const bool isStatement = nodes_[body].isLet && grammar_.letStatement;
    forms_.push({isStatement ? &*grammar_.letStatement : &*grammar_.result, body});
  }

  void fill(Hole hole, const Form& form) {
    const ListedTerm::Node& node = nodes_[form.node];
    const std::size_t binder = form.node + (node.isLet ? 1 : 0);
    const auto index = [&] { return node.term->isIndex() ? node.term->index() + 1 : 0; };
    switch (hole) {
      case Hole::Name: text_ += bindings_[nodes_[binder].binding].name; break;
      case Hole::Index:
        text_ += std::to_string(grammar_.hasNames() ? node.namesakes : index() - 1);
        break;
      case Hole::IndexFromOne: text_ += std::to_string(index()); break;
      case Hole::Level:
        if (index() > node.depth) throw Unwritable();
        text_ += std::to_string(node.depth - index());
        break;
      case Hole::Type: return openType(bindings_[nodes_[binder].binding].type);
      case Hole::Body: return openBody(binder + 1);
      case Hole::Function: return openPart(form.node + 1, *form.pattern, hole);
      // The operator stands where the function of the inner call does.
      case Hole::Left: return openPart(nodes_[form.node + 2].end, *form.pattern, hole);
      case Hole::Right:
      case Hole::Argument: return openPart(nodes_[form.node + 1].end, *form.pattern, hole);
      case Hole::Value:
        if (!node.isLiteral) return open(nodes_[binder].end, false);
        text_ += std::to_string(node.term->index() - node.depth);
        break;
      case Hole::From:
        if (!form.type->from().isArrow() || isBracketed(grammar_.arrow))
          return openType(form.type->from());
        return forms_.push({&grammar_.group, 0, form.type->from()});
      case Hole::To: return openType(form.type->to());
      default:
        if (form.type) return openType(*form.type);
        return open(form.node, false);
    }
  }

  const std::vector<ListedTerm::Node>& nodes_;
  const std::vector<ListedTerm::Binding>& bindings_;
  const TermGrammar& grammar_;
  const Literals* literals_;
  Stack<Form> forms_;
  std::string text_;
};

}  // namespace

std::string writeTerm(const Term& term, const TermGrammar& grammar, const NamePicker& pick,
                      const std::function<bool()>& isLet, FreeNames& freeNames,
                      const Literals* literals) {
  ListedTerm listed(term);
  for (ListedTerm::Node& node : listed.nodes)
    node.isLet = grammar.let && node.term->isRedex() && isLet();
  if (literals != nullptr) listed.markLiterals(literals->operation.has_value());
  if (grammar.hasNames()) listed.chooseNames(pick, grammar, freeNames);
  if (grammar.hasTypes()) listed.inferTypes();
  return TermWriter(listed, grammar, literals).write();
}

}  // namespace closurecheck::detail
