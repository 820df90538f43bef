#include <ostream>

#include "closurecheck/detail/stack.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/upsilon_term.h"

namespace closurecheck {
namespace {

using Kind = UpsilonTerm::Kind;

/// Punctuation, then perhaps a term.
struct Piece {
  std::string text;
  std::optional<UpsilonTerm> term = {};
};

void pushOperand(detail::Stack<Piece>& pieces, const std::string& before, const UpsilonTerm& term,
                 bool bareApplication = false) {
  const bool parenthesised =
      term.kind() == Kind::Abstraction || (term.kind() == Kind::Application && !bareApplication);
  if (parenthesised) pieces.push({")"});
  pieces.push({parenthesised ? before + "(" : before, term});
}

void pushSubstitution(detail::Stack<Piece>& pieces, const UpsilonSubstitution& substitution,
                      std::size_t width) {
  std::string opening = "[";
  std::string closing = substitution.slash ? "/" : "shift";
  for (Index i = 0; i < substitution.lifts && i < width; ++i) {
    opening += "lift(";
    closing += ')';
  }
  pieces.push({closing + "]"});
  if (substitution.slash) return pushOperand(pieces, opening, *substitution.slash);
  pieces.push({opening});
}

}  // namespace

std::string abbreviate(const UpsilonTerm& term, std::size_t width) {
  std::string text;
  detail::Stack<Piece> pieces;
  pieces.push({"", term});
  while (!pieces.empty() && text.size() <= width) {
    const auto [punctuation, next] = pieces.pop();
    text += punctuation;
    if (!next) continue;
    switch (next->kind()) {
      case Kind::Variable: text += std::to_string(next->index()); break;
      case Kind::Abstraction: pieces.push({"\\", next->body()}); break;
      case Kind::Application:
        pushOperand(pieces, " ", next->argument());
        pushOperand(pieces, "", next->function(), true);
        break;
      case Kind::Substituted:
        pushSubstitution(pieces, next->substitution(), width);
        pushOperand(pieces, "", next->body());
        break;
    }
  }
  return detail::cut(text, width);
}

std::ostream& operator<<(std::ostream& out, const UpsilonTerm& term) {
  return out << abbreviate(term, detail::widestState);
}

}  // namespace closurecheck
