// term ::= atom+ | atom* '\' term | atom* '\' name+ '.' term
//        | atom* 'let' name '=' term (';' name '=' term)* ';'? 'in' term
// atom ::= index | name | '(' term ')'

#include <unordered_map>

#include "closurecheck/detail/stack.h"
#include "parsers.h"

namespace closurecheck::detail {
namespace {

class InfixParser {
 public:
  InfixParser(Lexer& lexer, std::optional<Notation>& notation, bool enclosed)
      : lexer_(lexer), notation_(notation), unfinished_(enclosed ? 1 : 0) {}

  WrittenTerm parse() {
    while (true) {
      const bool lineEndsIt = unfinished_ == 0 && spine_ && lexer_.isAtValueEnd();
      if (!lineEndsIt && readPart()) continue;
      if (!spine_) lexer_.failExpecting("a term");
      if (frames_.empty()) return {std::move(*spine_), std::move(unbound_)};
      close();
    }
  }

 private:
  enum class Construct { Parenthesis, Abstraction, Definition, LetBody };
  struct Frame {
    Construct construct;
    std::optional<Term> spineBefore;
    std::string_view name;
    Position position;
    Term definition = {};
  };

  /// Reads an atom or the start of a construct. False if the next token is neither.
  bool readPart() {
    switch (lexer_.peek().kind) {
      case TokenKind::Number:
        settle(Notation::DeBruijn);
        append(Term::var(lexer_.takeIndex()));
        return true;
      case TokenKind::Name: readVariable(); return true;
      case TokenKind::Lambda: readBinders(); return true;
      case TokenKind::OpenParenthesis:
        open(Construct::Parenthesis, lexer_.take());
        ++unfinished_;
        return true;
      case TokenKind::Let:
        settle(Notation::Named);
        lexer_.take();
        openDefinition();
        return true;
      default: return false;
    }
  }

  void settle(Notation notation) {
    if (notation_.value_or(notation) != notation) {
      lexer_.failExpecting(notation == Notation::Named ? "an index, as this is de Bruijn text"
                                                       : "a name, as this is a named term");
    }
    notation_ = notation;
  }

  void readVariable() {
    settle(Notation::Named);
    const Token name = lexer_.take();
    if (lexer_.isAt(TokenKind::Equals)) {
      lexer_.fail(name.position,
                  "expected ';' or 'let' before the definition of " + quoted(name.text));
    }
    if (const auto& depths = bindings_[name.text]; !depths.empty()) {
      return append(Term::var(depth_ - depths.back()));
    }
    const auto [place, isNew] = unboundPlaces_.try_emplace(name.text, unbound_.size());
    if (isNew) unbound_.push_back(name);
    append(Term::var(depth_ + place->second));
  }

  void readBinders() {
    const Token lambda = lexer_.take();
    if (notation_ != Notation::Named && !lexer_.isAt(TokenKind::Name)) {
      settle(Notation::DeBruijn);
      lexer_.takeIf(TokenKind::Dot);
      return open(Construct::Abstraction, lambda);
    }
    settle(Notation::Named);
    do {
      const Token name = lexer_.expect(TokenKind::Name, "the name of a variable");
      open(Construct::Abstraction, name);
      bind(name.text);
    } while (lexer_.isAt(TokenKind::Name));
    lexer_.expect(TokenKind::Dot, "'.' after the variables of an abstraction");
  }

  void openDefinition() {
    open(Construct::Definition, lexer_.expect(TokenKind::Name, "a name to define"));
    lexer_.expect(TokenKind::Equals, "'='");
    ++unfinished_;
  }

  void open(Construct construct, const Token& token) {
    frames_.push({construct, std::exchange(spine_, std::nullopt), token.text, token.position});
  }

  void close() {
    if (frames_.top().construct == Construct::Definition) return closeDefinition();
    Frame frame = frames_.pop();
    Term term = *std::exchange(spine_, std::move(frame.spineBefore));
    if (frame.construct == Construct::Parenthesis) {
      if (!lexer_.takeIf(TokenKind::CloseParenthesis)) lexer_.failUnclosed(frame.position, "')'");
      --unfinished_;
      return append(std::move(term));
    }
    if (notation_ == Notation::Named) unbind(frame.name);
    term = Term::lam(std::move(term));
    // `let a = M in P` is `(\a.P) M`.
    append(frame.construct == Construct::LetBody ? Term::app(term, frame.definition) : term);
  }

  void closeDefinition() {
    Frame& frame = frames_.top();
    frame.construct = Construct::LetBody;
    frame.definition = *std::exchange(spine_, std::nullopt);
    bind(frame.name);
    --unfinished_;
    const bool separated = lexer_.takeIf(TokenKind::Semicolon);
    if (lexer_.takeIf(TokenKind::In)) return;
    if (!separated) lexer_.failUnclosed(frame.position, "';' or 'in'");
    openDefinition();
  }

  void append(Term term) {
    spine_ = spine_ ? Term::app(std::move(*spine_), std::move(term)) : std::move(term);
  }

  void bind(std::string_view name) { bindings_[name].push_back(++depth_); }

  void unbind(std::string_view name) {
    bindings_[name].pop_back();
    --depth_;
  }

  Lexer& lexer_;
  std::optional<Notation>& notation_;
  std::size_t unfinished_;  // constructs that wait for a closing token
  Stack<Frame> frames_;
  std::optional<Term> spine_;
  Index depth_ = 0;
  std::unordered_map<std::string_view, std::vector<Index>> bindings_;
  std::unordered_map<std::string_view, Index> unboundPlaces_;
  std::vector<Token> unbound_;
};

}  // namespace

WrittenTerm parseInfixTerm(Lexer& lexer, std::optional<Notation>& notation, bool enclosed) {
  return InfixParser(lexer, notation, enclosed).parse();
}

}  // namespace closurecheck::detail
