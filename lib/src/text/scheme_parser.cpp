// body       ::= definition* term
// definition ::= '(define' name term ')' | '(define (' name name+ ')' body ')'
// term       ::= name | '(lambda (' name+ ')' body ')' | '(' term term+ ')'
//              | '(let (' ('(' name term ')')* ')' body ')', and the same with 'let*'
//
// Square brackets may stand for parentheses.

#include "closurecheck/detail/stack.h"
#include "parsers.h"
#include "term_scope.h"

namespace closurecheck::detail {
namespace {

class SchemeParser {
 public:
  SchemeParser(Lexer& lexer, Reading& reading)
      : lexer_(lexer), reading_(reading), scope_(lexer.options()) {}

  WrittenTerm parse() {
    while (true) {
      std::optional<Term> term = startTerm();
      while (term && !frames_.empty()) term = deliver(std::move(*term));
      if (term) return scope_.finish(std::move(*term));
    }
  }

 private:
  /// What the next whole term is.
  enum class Role { PartOfCall, LambdaBody, LetValue, LetBody, DefinedValue, AfterDefinition };
  struct Frame {
    Role role;
    /// The bracket of the form, and that of the binding or the name of the definition that is being
    /// read.
    Token opening;
    Token ofBinding = {};
    std::vector<Token> names = {};
    std::vector<Term> terms = {};
    /// Whether each name is in scope in the values after it.
    bool isSequential = false;
  };

  bool isAtOpening() const {
    return lexer_.isAt(TokenKind::OpenParenthesis) || lexer_.isAt(TokenKind::OpenBracket);
  }
  bool isAtName() const {
    return lexer_.isAt(TokenKind::Name) || lexer_.isAt(TokenKind::In) ||
           (lexer_.options().literals && lexer_.isAt(TokenKind::Number));
  }
  Token takeOpening(std::string_view wanted) {
    if (!isAtOpening()) lexer_.failExpecting(wanted);
    return lexer_.take();
  }
  Token takeName() {
    if (!isAtName()) lexer_.failExpecting("the name of a variable");
    return lexer_.take();
  }
  bool takesClosing(const Token& opening) {
    return lexer_.takeIf(opening.kind == TokenKind::OpenBracket ? TokenKind::CloseBracket
                                                                : TokenKind::CloseParenthesis);
  }
  void close(const Token& opening) {
    if (!takesClosing(opening))
      lexer_.failUnclosed(opening.position, opening.kind == TokenKind::OpenBracket ? "']'" : "')'");
  }

  /// A variable, or nothing after the start of a form.
  std::optional<Term> startTerm() {
    if (isAtName()) return scope_.variable(lexer_.take(), definitions_ > 0);
    const bool followsDefinition = !frames_.empty() && frames_.top().role == Role::AfterDefinition;
    const Token opening =
        takeOpening(followsDefinition ? "a term after the definitions" : "a term");
    const Token word = lexer_.peek();
    const bool isKeyword = !scope_.binds(word.text);
    if (word.kind == TokenKind::Let) {
      openLet(opening);
    } else if (isKeyword && (word.kind == TokenKind::Lambda || isLambdaWord(word.text))) {
      lexer_.take();
      frames_.push({Role::LambdaBody, opening});
      bindParameters(frames_.top(), takeOpening("a list of parameters"));
      reading_.isScheme = true;
    } else if (isKeyword && word.text == "define") {
      openDefinition(opening);
    } else if (isKeyword && word.text.starts_with("letrec")) {
      takeKeyword();
      refuseRecursion(word);
    } else {
      frames_.push({Role::PartOfCall, opening});
    }
    return std::nullopt;
  }

  void takeKeyword() {
    const Token word = lexer_.take();
    reading_.isScheme = true;
    if (word.text == "define" || word.text.starts_with("letrec") ||
        (word.kind == TokenKind::Let && (isAtOpening() || lexer_.peek().text == "*")))
      reading_.takesSchemeAlone = true;
  }

  [[noreturn]] void refuseRecursion(const Token& at) const {
    lexer_.fail(at.position,
                "definitions cannot be recursive, or be used before they are made; use a "
                "fixed-point combinator");
  }

  void bindParameters(Frame& frame, const Token& list) {
    do scope_.bind(frame.names.emplace_back(takeName()).text);
    while (!takesClosing(list));
  }

  void openLet(const Token& opening) {
    takeKeyword();
    frames_.push({Role::LetValue, opening});
    frames_.top().isSequential = lexer_.peek().text == "*" && lexer_.takeIf(TokenKind::Stray);
    if (isAtName()) refuseRecursion(lexer_.peek());
    frames_.push({Role::LetValue, takeOpening("a list of bindings")});
    nextBinding();
  }

  /// The frame of the list of bindings is on top.
  void nextBinding() {
    const Frame list = frames_.pop();
    Frame& let = frames_.top();
    if (!takesClosing(list.opening)) {
      let.ofBinding = takeOpening("a binding such as (a M)");
      let.names.push_back(takeName());
      frames_.push(list);
      return;
    }
    let.role = Role::LetBody;
    for (const Token& name : let.isSequential ? std::vector<Token>() : let.names)
      scope_.bind(name.text);
  }

  void openDefinition(const Token& opening) {
    takeKeyword();
    if (!frames_.empty() &&
        (frames_.top().role == Role::PartOfCall || frames_.top().role == Role::LetValue))
      lexer_.fail(opening.position, "a definition can stand only at the start of a body");
    if (frames_.empty()) reading_.takesRestOfText = true;
    const std::optional<Token> list = isAtOpening() ? std::optional(lexer_.take()) : std::nullopt;
    frames_.push({Role::DefinedValue, opening, takeName()});
    if (list) bindParameters(frames_.top(), *list);
    ++definitions_;
  }

  Term abstracted(Term body, std::vector<Token>& names) {
    for (; !names.empty(); names.pop_back())
      body = scope_.abstract(names.back().text, std::move(body));
    return body;
  }

  /// Gives a whole term to the innermost form. If that ends it, the result is the form's term.
  std::optional<Term> deliver(Term term) {
    Frame& top = frames_.top();
    switch (top.role) {
      case Role::PartOfCall: return continueCall(std::move(term));
      case Role::LetValue: endBinding(std::move(term)); return std::nullopt;
      case Role::DefinedValue: endDefinition(std::move(term)); return std::nullopt;
      default: break;
    }
    Frame frame = frames_.pop();
    if (frame.role != Role::AfterDefinition) {
      if (isAtName() || isAtOpening())
        lexer_.fail(lexer_.peek().position,
                    "a body is one term; put an application in parentheses");
      close(frame.opening);
    }
    if (!frame.isSequential) term = abstracted(std::move(term), frame.names);
    if (frame.isSequential) std::reverse(frame.terms.begin(), frame.terms.end());
    for (Term& value : frame.terms) {
      if (frame.isSequential) {
        term = scope_.abstract(frame.names.back().text, std::move(term));
        frame.names.pop_back();
      }
      term = Term::app(std::move(term), std::move(value));
    }
    return term;
  }

  std::optional<Term> continueCall(Term part) {
    Frame& call = frames_.top();
    const bool isFunction = call.terms.empty();
    call.terms = {isFunction ? std::move(part) : Term::app(call.terms[0], std::move(part))};
    if (isAtName() || isAtOpening()) return std::nullopt;
    close(call.opening);
    if (isFunction) lexer_.fail(call.opening.position, "a call needs an argument");
    return frames_.pop().terms[0];
  }

  void endBinding(Term value) {
    const Frame list = frames_.pop();
    Frame& let = frames_.top();
    close(let.ofBinding);
    let.terms.push_back(std::move(value));
    if (let.isSequential) scope_.bind(let.names.back().text);
    frames_.push(list);
    nextBinding();
  }

  void endDefinition(Term value) {
    Frame& frame = frames_.top();
    const Token name = frame.ofBinding;
    value = abstracted(std::move(value), frame.names);
    close(frame.opening);
    if (const std::optional<Token> use = scope_.unboundUseOf(name.text)) refuseRecursion(*use);
    scope_.bind(name.text);
    frame = {Role::AfterDefinition, frame.opening, {}, {name}, {std::move(value)}};
    --definitions_;
  }

  Lexer& lexer_;
  Reading& reading_;
  TermScope scope_;
  Stack<Frame> frames_;
  std::size_t definitions_ = 0;
};

}  // namespace

WrittenTerm parseSchemeTerm(Lexer& lexer, Reading& reading) {
  reading.notation = Notation::Named;
  reading.style = LambdaStyle::Scheme;
  return SchemeParser(lexer, reading).parse();
}

}  // namespace closurecheck::detail
