#pragma once

#include <algorithm>
#include <memory>
#include <set>
#include <string>
#include <string_view>

#include "characters.h"
#include "closurecheck/parse.h"
#include "token.h"

namespace closurecheck::detail {

/// A value is read by the first that can.
enum class Grammar { Plain, Informal, Latex, Scheme };

/// Splits UTF-8 text into the tokens of every notation, and keeps the layout rule.
class Lexer {
 public:
  /// Both arguments must outlive the lexer. A copy looks ahead without moving the original.
  Lexer(std::string_view text, const ParseOptions& options);

  const ParseOptions& options() const { return *options_; }
  const Token& peek() const { return token_; }
  bool isAt(TokenKind kind) const { return token_.kind == kind; }
  Token take();
  bool takeIf(TokenKind kind);
  /// Takes a token of this kind, or fails with "expected `wanted`".
  Token expect(TokenKind kind, std::string_view wanted);
  /// Takes a number, less the index base.
  Index takeIndex();

  /// Takes a whole number that JSON may also write as `1.0` or `1e0`.
  Index takeJsonIndex();
  /// Drops the next token and the rest of its line.
  void skipLine();

  /// Notes that a value starts at the next token, which is read again in this grammar.
  void beginValue(Grammar grammar);
  bool isInformal() const { return grammar_ != Grammar::Plain; }
  bool isLatex() const { return grammar_ == Grammar::Latex; }
  bool isScheme() const { return grammar_ == Grammar::Scheme; }
  /// Whether a value that is complete so far ends here.
  bool isAtValueEnd() const { return isAt(TokenKind::End) || startsLineWithin(margin_); }
  bool startsLineWithin(std::size_t column) const {
    return token_.startsLine && indent() <= column;
  }
  /// For a value that is complete so far and would go on with the next token. Throws ParseError if
  /// the layout leaves it in doubt whether that is meant.
  void requireClearContinuation();
  /// The column at which the next token's line starts.
  std::size_t indent() const { return lineStart_.position.column; }
  /// From the next token on.
  std::string_view restOfText() const { return {tokenStart_, rest_.data() + rest_.size()}; }
  /// The value so far, up to the last token that was taken.
  std::string_view valueText() const {
    return {valueStart_, std::max(valueStart_, afterLastToken_.text.data())};
  }

  [[noreturn]] void fail(Position position, const std::string& cause) const;
  [[noreturn]] void failExpecting(std::string_view wanted) const;
  /// As `failExpecting`, but blames the opening bracket if the text has ended.
  [[noreturn]] void failUnclosed(Position opening, std::string_view wanted) const;

 private:
  struct Place {
    std::string_view text;
    Position position;
  };

  struct BlockComment {
    std::string_view opening;
    std::string_view closing;
    bool nests;
  };

  /// What stands between the next token's line and the last token's.
  enum class Gap { None, Comment, BlankLine };

  Character current() const { return characterAt(rest_); }
  void skip(Character character);
  void skipAscii(std::size_t bytes);
  template <class Predicate>
  void skipWhile(Predicate predicate);
  bool isAtComment() const;
  void skipLineBreak(Character character);
  const BlockComment* blockCommentHere();
  void skipBlockComment(const BlockComment& kind);
  void skipBlanks();
  TokenKind scan();
  void scanName(std::string_view start);
  void readToken();
  void advance();
  Index indexOf(std::string_view digits, Position position) const;

  std::string_view rest_;
  const ParseOptions* options_;
  Grammar grammar_ = Grammar::Plain;
  Position here_;
  Place afterLastToken_;
  /// The first visible character of the next token's line, if that token starts it.
  Place lineStart_;
  Token token_;
  std::size_t margin_ = 1;
  Gap gap_ = Gap::None;
  /// A bit for each column of the indentation that is a tab: of this line, and of the value's
  /// first.
  std::uint64_t tabs_ = 0;
  std::uint64_t tabsOfMargin_ = 0;
  bool hasContinued_ = false;
  bool lacksBarredEnd_ = false;
  const char* valueStart_;
  const char* tokenStart_ = nullptr;
  /// Names such as `x_{1}`, without their braces.
  std::shared_ptr<std::set<std::string>> respelled_;
};

/// A name that nothing binds, in a value that is otherwise well formed.
class UnboundName : public ParseError {
 public:
  using ParseError::ParseError;
};

/// A token's text in quotes, safe and short enough for a message.
std::string quoted(std::string_view text);

}  // namespace closurecheck::detail
