// term ::= {"var":n} | {"lam":term} | {"app":[term,term]}
// closure ::= {"term":term,"env":environment}        environment ::= [closure,...]
//
// Read on our own lexer so that values get the same positions, comments and layout as other text,
// and so that the libraries need no JSON package. Encoders differ, so an empty environment may be
// `null`, `{}` or left out, and a key whose value is `null` counts as absent.

#include <algorithm>

#include "closurecheck/detail/stack.h"
#include "parsers.h"

namespace closurecheck::detail {
namespace {

class JsonParser {
 public:
  explicit JsonParser(Lexer& lexer) : lexer_(lexer) {}

  Value parse() {
    while (true) {
      std::optional<Value> done = open();
      while (done && !frames_.empty()) done = add(std::move(*done));
      if (done) return std::move(*done);
    }
  }

 private:
  enum class Form { Lam, App, TermField, EnvField, List };
  struct Frame {
    Form form;
    Position position;
    std::vector<Closure> items = {};
    std::optional<Value> firstField = {};
  };

  /// Reads a value that has no parts, or else starts one that has.
  std::optional<Value> open() {
    const Position position = lexer_.peek().position;
    if (lexer_.takeIf(TokenKind::OpenBracket)) {
      if (lexer_.takeIf(TokenKind::CloseBracket)) return Environment();
      frames_.push({Form::List, position});
      return std::nullopt;
    }
    lexer_.expect(TokenKind::OpenBrace, "'{' or '['");
    const bool isEnvironment = !frames_.empty() && frames_.top().form == Form::EnvField;
    if (isEnvironment && lexer_.takeIf(TokenKind::CloseBrace)) return Environment();
    std::string_view key = takeAnyKey();
    for (; lexer_.peek().text == "null"; key = takeAnyKey()) {
      lexer_.take();
      lexer_.expect(TokenKind::Comma, "',' and a key that is not null");
    }
    if (key == R"("var")") return closed(Term::var(lexer_.takeJsonIndex()), position);
    if (key == R"("app")") {
      lexer_.expect(TokenKind::OpenBracket, "'['");
      frames_.push({Form::App, position});
    } else if (key == R"("lam")") {
      frames_.push({Form::Lam, position});
    } else {
      frames_.push({key == R"("term")" ? Form::TermField : Form::EnvField, position});
    }
    return std::nullopt;
  }

  /// Gives a part to the innermost open value, and returns that value if it is now whole.
  std::optional<Value> add(Value part) {
    Frame& frame = frames_.top();
    if (frame.form == Form::List) return addEntry(part);
    if (frame.form == Form::EnvField ? !std::holds_alternative<Environment>(part)
                                     : !std::holds_alternative<Term>(part)) {
      lexer_.fail(frame.position, frame.form == Form::EnvField
                                      ? R"(the "env" of this object must be a list)"
                                      : "this object must hold a term, not a closure or a list");
    }
    if (frame.form == Form::Lam)
      return closed(Term::lam(std::get<Term>(part)), frames_.pop().position);
    if (frame.form != Form::App) skipAbsentFields();
    if (frame.form == Form::TermField && !frame.firstField && lexer_.isAt(TokenKind::CloseBrace))
      return closed(Closure(std::get<Term>(part)), frames_.pop().position);
    if (!frame.firstField) {
      frame.firstField = std::move(part);
      startSecondField(frame);
      return std::nullopt;
    }
    Frame done = frames_.pop();
    Value& first = *done.firstField;
    if (done.form == Form::App) {
      lexer_.expect(TokenKind::CloseBracket, "']' after the two terms of an application");
      return closed(Term::app(std::get<Term>(first), std::get<Term>(part)), done.position);
    }
    if (done.form == Form::TermField) std::swap(first, part);
    return closed(Closure(std::get<Term>(first), std::get<Environment>(part)), done.position);
  }

  void startSecondField(Frame& frame) {
    if (!lexer_.takeIf(TokenKind::Comma)) lexer_.failUnclosed(frame.position, "','");
    if (frame.form == Form::App) return;
    frame.form = frame.form == Form::TermField ? Form::EnvField : Form::TermField;
    const std::string_view key = frame.form == Form::EnvField ? R"("env")" : R"("term")";
    if (!takeKey(key)) lexer_.failExpecting(key);
  }

  std::optional<Value> addEntry(const Value& entry) {
    Frame& list = frames_.top();
    if (std::holds_alternative<Environment>(entry)) {
      lexer_.fail(list.position, "this list must hold closures, not lists");
    }
    list.items.push_back(toClosure(entry));
    if (lexer_.takeIf(TokenKind::Comma)) return std::nullopt;
    if (!lexer_.takeIf(TokenKind::CloseBracket)) lexer_.failUnclosed(list.position, "',' or ']'");
    return Environment(frames_.pop().items);
  }

  bool takeKey(std::string_view key) {
    if (lexer_.peek().text != key) return false;
    lexer_.take();
    lexer_.expect(TokenKind::Colon, "':'");
    return true;
  }

  static bool isKey(const Token& token) {
    constexpr std::array<std::string_view, 5> keys{R"("var")", R"("lam")", R"("app")", R"("term")",
                                                   R"("env")"};
    return std::find(keys.begin(), keys.end(), token.text) != keys.end();
  }

  std::string_view takeAnyKey() {
    if (!isKey(lexer_.peek()))
      lexer_.failExpecting(R"(the key "var", "lam", "app", "term" or "env")");
    const std::string_view key = lexer_.take().text;
    lexer_.expect(TokenKind::Colon, "':'");
    return key;
  }

  void skipAbsentFields() {
    while (lexer_.isAt(TokenKind::Comma)) {
      Lexer ahead = lexer_;
      ahead.take();
      if (!isKey(ahead.take()) || !ahead.takeIf(TokenKind::Colon) || ahead.take().text != "null")
        return;
      lexer_ = ahead;
    }
  }

  Value closed(Value value, Position opening) {
    skipAbsentFields();
    if (!lexer_.takeIf(TokenKind::CloseBrace)) lexer_.failUnclosed(opening, "'}'");
    return value;
  }

  Lexer& lexer_;
  Stack<Frame> frames_;
};

}  // namespace

bool looksLikeJson(Lexer lexer) {
  lexer.takeIf(TokenKind::OpenBracket);
  return lexer.isAt(TokenKind::OpenBrace);
}

Value parseJson(Lexer& lexer) { return JsonParser(lexer).parse(); }

}  // namespace closurecheck::detail
