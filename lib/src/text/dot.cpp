#include <deque>
#include <string>
#include <vector>

#include "closurecheck/errors.h"
#include "closurecheck/print.h"

namespace closurecheck {
namespace {

class Drawing {
 public:
  std::string of(const Value& value) {
    text_ =
        "digraph closure {\n"
        "  graph [ordering=out, nodesep=0.45, ranksep=0.4];\n"
        "  node [fontname=Helvetica, shape=circle, width=0.4, margin=0.03];\n"
        "  edge [fontname=Helvetica, fontsize=10, arrowhead=none];\n";
    if (const auto* term = std::get_if<Term>(&value)) {
      std::vector<Entry> none;
      drawTerm(*term, nodes_++, none, true);
    } else if (const auto* closure = std::get_if<Closure>(&value)) {
      waiting_.push_back({closure, nodes_++, "closure", true});
    } else {
      const std::size_t root = nodes_++;
      drawNode(root, "environment", box, true);
      drawEntries(root, entriesOf(std::get<Environment>(value), true));
    }
    for (; !waiting_.empty(); waiting_.pop_front()) drawClosure(waiting_.front());
    return text_ + "}\n";
  }

 private:
  struct Entry {
    const Closure* closure;
    std::size_t node;
    std::string label;
    bool used;
  };

  static constexpr const char* box = ", shape=box, style=rounded, margin=0.1";
  static constexpr const char* grey = ", color=grey, fontcolor=grey";

  std::vector<Entry> entriesOf(const Environment& environment, bool used) {
    std::vector<Entry> entries;
    for (const Closure& closure : environment) {
      entries.push_back({&closure, nodes_++, "entry " + std::to_string(entries.size()), used});
    }
    return entries;
  }

  void drawClosure(const Entry& entry) {
    drawNode(entry.node, entry.used ? entry.label : entry.label + "\\nunused", box, entry.used);
    std::vector<Entry> entries = entriesOf(entry.closure->environment(), false);
    drawEdge(entry.node, nodes_, "label=\" term\"", entry.used);
    drawTerm(entry.closure->term(), nodes_++, entries, entry.used);
    drawEntries(entry.node, entries);
  }

  void drawEntries(std::size_t owner, const std::vector<Entry>& entries) {
    for (const Entry& entry : entries) {
      drawEdge(owner, entry.node, "style=bold", entry.used);
      waiting_.push_back(entry);
    }
  }

  /// Also marks the entries that a used term refers to.
  void drawTerm(const Term& root, std::size_t rootNode, std::vector<Entry>& entries, bool used) {
    struct Visit {
      const Term* term;
      std::size_t node;
      std::size_t depth;
    };
    std::vector<std::size_t> binders;
    for (std::vector<Visit> visits{{&root, rootNode, 0}}; !visits.empty();) {
      const Visit at = visits.back();
      visits.pop_back();
      binders.resize(at.depth);
      if (at.term->isIndex()) {
        drawIndex(at.term->index(), at.node, binders, entries, used);
        continue;
      }
      const std::size_t first = nodes_++;
      drawNode(at.node, at.term->isAbstraction() ? "&lambda;" : "@", "", used);
      drawEdge(at.node, first, "style=solid", used);
      if (at.term->isAbstraction()) {
        binders.push_back(at.node);
        visits.push_back({&at.term->body(), first, at.depth + 1});
      } else {
        drawEdge(at.node, nodes_, "style=solid", used);
        visits.push_back({&at.term->argument(), nodes_++, at.depth});
        visits.push_back({&at.term->function(), first, at.depth});
      }
    }
  }

  void drawIndex(Index index, std::size_t node, const std::vector<std::size_t>& binders,
                 std::vector<Entry>& entries, bool used) {
    const Index inScope = binders.size() + entries.size();
    const std::string note = index < inScope ? "" : "\\nfree " + std::to_string(index - inScope);
    drawNode(node, std::to_string(index) + note, ", shape=plaintext, height=0.3", used);
    if (index >= inScope) return;
    const bool bound = index < binders.size();
    if (!bound && used) entries[index - binders.size()].used = true;
    std::string arrow = "style=dashed, arrowhead=vee, constraint=false";
    if (used) arrow += bound ? ", color=royalblue" : ", color=darkorange";
    drawEdge(node,
             bound ? binders[binders.size() - 1 - index] : entries[index - binders.size()].node,
             arrow, used);
  }

  void drawNode(std::size_t node, const std::string& label, const char* style, bool used) {
    write("n" + std::to_string(node) + " [label=\"" + label + "\"" + style, used);
  }

  void drawEdge(std::size_t from, std::size_t to, const std::string& style, bool used) {
    write("n" + std::to_string(from) + " -> n" + std::to_string(to) + " [" + style, used);
  }

  void write(const std::string& statement, bool used) {
    text_.append("  ").append(statement).append(used ? "" : grey).append("];\n");
    if (text_.size() <= longestText) return;
    throw LimitExceeded(Limit::Fixed, "the drawing is past the fixed limit of " +
                                          std::to_string(longestText) + " bytes");
  }

  std::string text_;
  std::size_t nodes_ = 0;
  std::deque<Entry> waiting_;
};

}  // namespace

std::string toDot(const Value& value) { return Drawing().of(value); }

}  // namespace closurecheck
