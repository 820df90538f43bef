// term       ::= atom+ | atom* '\' term | atom* head term
//              | atom* 'let' definition (';' definition)* ';'? 'in' term
// definition ::= name name* '=' term
// atom       ::= index | name | '(' term ')'
//
// The informal grammar adds the other heads, `f(a, b)`, and definitions that a line ends.

#include "closurecheck/detail/stack.h"
#include "parsers.h"
#include "term_scope.h"

namespace closurecheck::detail {
namespace {

class InfixParser {
 public:
  InfixParser(Lexer& lexer, Reading& reading, bool enclosed)
      : lexer_(lexer), reading_(reading), scope_(lexer.options()) {
    if (enclosed) waiting_.push(bracket);
  }

  WrittenTerm parse() {
    while (true) {
      if (!endsHere() && readPart()) continue;
      if (!spine_) lexer_.failExpecting("a term");
      if (frames_.empty()) break;
      close();
    }
    if (latexSign_ && !scope_.hasUsed("lambda"))
      lexer_.fail(*latexSign_,
                  "\\lambda is LaTeX, which cannot be mixed with a backslash for lambda");
    return scope_.finish(std::move(*spine_));
  }

 private:
  enum class Construct { Parenthesis, Abstraction, SchemeAbstraction, Definition, LetBody };
  struct Frame {
    Construct construct;
    std::optional<Term> spineBefore;
    std::string_view name;
    Position position;
    Term definition = {};
  };
  static constexpr std::size_t bracket = 0;

  /// Whether the layout ends the term in hand.
  bool endsHere() {
    if (!spine_) return false;
    if (waiting_.empty()) {
      if (lexer_.isAtValueEnd()) return true;
      if (!lexer_.isAt(TokenKind::Semicolon)) lexer_.requireClearContinuation();
      return false;
    }
    if (!lexer_.isInformal() || waiting_.top() == bracket) return false;
    return lexer_.isAt(TokenKind::Let) || lexer_.startsLineWithin(waiting_.top()) ||
           (lexer_.peek().startsLine && isAtDefinition());
  }

  bool isAtDefinition() const {
    Lexer ahead = lexer_;
    if (!ahead.takeIf(TokenKind::Name)) return false;
    while (ahead.isAt(TokenKind::Name) && !ahead.peek().startsLine) ahead.take();
    return ahead.isAt(TokenKind::Equals);
  }

  /// Reads an atom or the start of a construct. False if the next token is neither.
  bool readPart() {
    switch (lexer_.peek().kind) {
      case TokenKind::Number: readNumber(); return true;
      case TokenKind::Name:
        settle(Notation::Named);
        if (!readDefinitionWithoutLet() && !readInformalHead()) readVariable();
        return true;
      case TokenKind::Bar: return readInformalHead();
      case TokenKind::Lambda: readLambda(); return true;
      case TokenKind::OpenParenthesis:
        if (readInformalHead()) return true;
        open(Construct::Parenthesis, lexer_.take());
        waiting_.push(bracket);
        return true;
      case TokenKind::Let:
        settle(Notation::Named);
        openLet();
        return true;
      default: return false;
    }
  }

  void readNumber() {
    if (lexer_.options().literals && reading_.notation == Notation::Named)
      return append(scope_.variable(lexer_.take(), false));
    settle(Notation::DeBruijn);
    append(Term::var(lexer_.takeIndex()));
  }

  void settle(Notation notation) {
    if (reading_.notation.value_or(notation) != notation) {
      lexer_.failExpecting(notation == Notation::Named ? "an index, as this is de Bruijn text"
                                                       : "a name, as this is a named term");
    }
    reading_.notation = notation;
  }

  Before before() {
    if (spine_) return Before::Function;
    if (isWithin(Construct::Parenthesis)) return Before::Parenthesis;
    return isWithin(Construct::Abstraction) ? Before::Head : Before::Nothing;
  }

  bool isWithin(Construct construct) {
    return !frames_.empty() && frames_.top().construct == construct;
  }

  void readVariable() {
    const Token name = lexer_.take();
    if (lexer_.isAt(TokenKind::Equals)) {
      lexer_.fail(name.position,
                  std::string(waiting_.empty() ? "expected 'let'" : "expected ';' or a new line") +
                      " before the definition of " + quoted(name.text));
    }
    if ((name.text == "define" || name.text.starts_with("letrec")) && lexer_.isInformal() &&
        before() == Before::Parenthesis && !scope_.binds(name.text))
      lexer_.fail(name.position,
                  quoted(name.text) + " is read only where all of a value is Scheme");
    if (const std::size_t hyphen = name.text.find('-'); hyphen != std::string_view::npos &&
                                                        !scope_.binds(name.text) &&
                                                        scope_.binds(name.text.substr(0, hyphen)))
      lexer_.fail(name.position,
                  "the name " + quoted(name.text) + " is unbound, and a term has no subtraction");
    append(scope_.variable(name, definitions_ > 0));
  }

  bool readInformalHead() {
    if (!lexer_.isInformal() || reading_.notation == Notation::DeBruijn) return false;
    const auto head = takeInformalHead(lexer_, before(), scope_.binds(lexer_.peek().text));
    if (head) openAbstractions(*head);
    return head.has_value();
  }

  bool isAtNamedHead() const {
    if (lexer_.isAt(TokenKind::Name)) return true;
    if (!lexer_.isInformal() || reading_.notation) return false;
    Lexer ahead = lexer_;
    return (ahead.takeIf(TokenKind::OpenParenthesis) || ahead.takeIf(TokenKind::OpenBracket)) &&
           ahead.isAt(TokenKind::Name);
  }

  void readLambda() {
    const Before place = before();
    const Token lambda = lexer_.take();
    if (reading_.notation != Notation::Named && !isAtNamedHead()) {
      settle(Notation::DeBruijn);
      if (!reading_.style) reading_.style = styleOfSign(lambda);
      if (!lexer_.takeIf(TokenKind::Dot)) lexer_.takeIf(TokenKind::Arrow);
      return open(Construct::Abstraction, lambda);
    }
    settle(Notation::Named);
    const Head head = takeHeadAfter(lambda, lexer_, place);
    const std::string_view first = head.names[0].text;
    if (lambda.text == "\\" && first == "lambda" && first.data() == lambda.text.data() + 1 &&
        head.names.size() > 1)
      latexSign_ = lambda.position;
    openAbstractions(head);
  }

  void openAbstractions(const Head& head) {
    reading_.notation = Notation::Named;
    if (!reading_.style) reading_.style = head.style;
    for (const Token& name : head.names) openBinder(name);
    if (head.style == LambdaStyle::Scheme) frames_.top().construct = Construct::SchemeAbstraction;
  }

  void openBinder(const Token& name) {
    open(Construct::Abstraction, name);
    scope_.bind(name.text);
  }

  void openLet() {
    const std::size_t margin = lexer_.indent();
    lexer_.take();
    if (lexer_.isAt(TokenKind::OpenParenthesis))
      lexer_.failExpecting("a name to define, as in let a = M in N");
    openDefinition(margin);
  }

  /// `id = M` or `const id = M`, at the start of a value.
  bool readDefinitionWithoutLet() {
    if (!lexer_.isInformal() || spine_ || !frames_.empty() || !waiting_.empty()) return false;
    Lexer ahead = lexer_;
    const std::string_view word = ahead.take().text;
    const bool isIntroduced =
        (word == "const" || word == "def" || word == "val") && ahead.takeIf(TokenKind::Name);
    if (!ahead.isAt(TokenKind::Equals)) return false;
    if (isIntroduced) introduction_ = word;
    openDefinition(lexer_.indent());
    return true;
  }

  void openDefinition(std::size_t margin) {
    if (!introduction_.empty() && lexer_.peek().text == introduction_) lexer_.take();
    const Token name = lexer_.expect(TokenKind::Name, "a name to define");
    if (name.text == "rec" && lexer_.isAt(TokenKind::Name))
      lexer_.fail(name.position, "definitions cannot be recursive; use a fixed-point combinator");
    if ((name.text == "val" || name.text == "fun") && lexer_.isAt(TokenKind::Name))
      lexer_.fail(name.position, "'let ... end' is not read; write let a = M in N");
    open(Construct::Definition, name);
    while (lexer_.isAt(TokenKind::Name)) openBinder(lexer_.take());
    lexer_.expect(TokenKind::Equals, "'='");
    waiting_.push(margin);
    ++definitions_;
  }

  void open(Construct construct, const Token& token) {
    frames_.push({construct, std::exchange(spine_, std::nullopt), token.text, token.position});
  }

  void close() {
    if (isWithin(Construct::Definition)) return closeDefinition();
    Frame frame = frames_.pop();
    Term term = *std::exchange(spine_, std::move(frame.spineBefore));
    if (frame.construct == Construct::Parenthesis)
      return closeParenthesis(frame.position, std::move(term));
    term = reading_.notation == Notation::Named ? scope_.abstract(frame.name, std::move(term))
                                                : Term::lam(std::move(term));
    // `let a = M in P` is `(\a.P) M`.
    append(frame.construct == Construct::LetBody ? Term::app(term, frame.definition) : term);
  }

  void closeParenthesis(Position opening, Term term) {
    const bool isCall = spine_.has_value();
    append(std::move(term));
    if (isCall && lexer_.isInformal() && lexer_.takeIf(TokenKind::Comma))
      return open(Construct::Parenthesis, {.text = {}, .position = opening});
    if (!lexer_.takeIf(TokenKind::CloseParenthesis)) lexer_.failUnclosed(opening, "')'");
    waiting_.pop();
  }

  void closeDefinition() {
    Frame& frame = frames_.top();
    frame.construct = Construct::LetBody;
    frame.definition = *std::exchange(spine_, std::nullopt);
    scope_.bind(frame.name);
    const std::size_t margin = waiting_.pop();
    --definitions_;
    const bool isSeparated = lexer_.takeIf(TokenKind::Semicolon);
    if (lexer_.takeIf(TokenKind::In)) return;
    if (lexer_.isInformal()) return continueLet(margin, isSeparated);
    if (!isSeparated) lexer_.failUnclosed(frame.position, "';' or 'in'");
    openDefinition(margin);
  }

  void continueLet(std::size_t margin, bool isSeparated) {
    lexer_.takeIf(TokenKind::Semicolon);
    if (lexer_.takeIf(TokenKind::Let) || lexer_.takeIf(TokenKind::Comma) || isAtDefinition())
      return openDefinition(margin);
    if (lexer_.isAt(TokenKind::End) || (!isSeparated && !lexer_.peek().startsLine))
      lexer_.failExpecting("'in' and a term after the definitions");
    if (waiting_.empty()) reading_.takesRestOfText = true;
  }

  void append(Term term) {
    if (spine_ && isWithin(Construct::SchemeAbstraction)) {
      lexer_.fail(frames_.top().position,
                  "the body of (lambda (x) M) is one term; put an application in parentheses");
    }
    spine_ = spine_ ? Term::app(std::move(*spine_), std::move(term)) : std::move(term);
  }

  Lexer& lexer_;
  Reading& reading_;
  TermScope scope_;
  /// The constructs that wait for a closing token: a `bracket`, or the margin of a definition.
  Stack<std::size_t> waiting_;
  std::size_t definitions_ = 0;
  /// The word that starts each definition in place of `let`, if there is one.
  std::string_view introduction_;
  Stack<Frame> frames_;
  std::optional<Term> spine_;
  /// A `\lambda x`, which binds a variable called lambda only if the term uses one.
  std::optional<Position> latexSign_;
};

}  // namespace

WrittenTerm parseInfixTerm(Lexer& lexer, Reading& reading, bool enclosed) {
  return InfixParser(lexer, reading, enclosed).parse();
}

}  // namespace closurecheck::detail
