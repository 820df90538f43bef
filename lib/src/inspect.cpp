#include "closurecheck/detail/inspect.h"

#include "closurecheck/detail/stack.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/print.h"

namespace closurecheck::detail {

bool isModest(const Term& root, std::size_t maxDepth, Size maxNodes) {
  if (root.size() <= std::min<Size>(maxDepth, maxNodes)) return true;
  Stack<std::pair<const Term*, std::size_t>> pending;
  pending.push({&root, 1});
  for (Size nodes = 1; !pending.empty(); ++nodes) {
    const auto [term, depth] = pending.pop();
    if (depth > maxDepth || nodes > maxNodes) return false;
    if (term->isAbstraction()) pending.push({&term->body(), depth + 1});
    if (term->isApplication()) {
      pending.push({&term->function(), depth + 1});
      pending.push({&term->argument(), depth + 1});
    }
  }
  return true;
}

bool looksUpEntry(const Closure& closure) {
  const std::size_t entries = closure.environment().size();
  Stack<std::pair<const Term*, Index>> pending;
  if (entries > 0) pending.push({&closure.term(), 0});
  while (!pending.empty()) {
    const auto [term, depth] = pending.pop();
    if (term->openness() <= depth) continue;
    if (term->openness() - depth <= entries) return true;
    if (term->isAbstraction()) pending.push({&term->body(), depth + 1});
    if (!term->isApplication()) continue;
    pending.push({&term->function(), depth});
    pending.push({&term->argument(), depth});
  }
  return false;
}

std::string firstDifference(const Term& expected, const Term& actual) {
  const Term* right = &expected;
  const Term* wrong = &actual;
  std::string path;
  while (right->kind() == wrong->kind() && !right->isIndex()) {
    const bool inBody = right->isAbstraction();
    const bool inFunction = !inBody && right->function() != wrong->function();
    const auto partOf = [&](const Term* term) {
      return inBody ? &term->body() : inFunction ? &term->function() : &term->argument();
    };
    right = partOf(right);
    wrong = partOf(wrong);
    path.append(path.empty() ? "" : " > ")
        .append(inBody       ? "body"
                : inFunction ? "function"
                             : "argument");
  }
  return "at " + (path.empty() ? "the root" : cut(path, 120)) + ": expected " +
         abbreviate(*right, 60) + ", found " + abbreviate(*wrong, 60);
}

}  // namespace closurecheck::detail
