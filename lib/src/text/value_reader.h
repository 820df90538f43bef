#pragma once

#include "parsers.h"

namespace closurecheck::detail {

/// Reads values, each by the first grammar that can: the plain one, then the informal one, then
/// LaTeX. So a new notation cannot change what an older text means.
class ValueReader {
 public:
  /// Both arguments must outlive the reader.
  ValueReader(std::string_view text, const ParseOptions& options);

  const Lexer& lexer() const { return lexer_; }
  /// That of the last value, if it showed one.
  std::optional<Notation> notation() const { return reading_.notation; }
  Value next();
  /// That of the last value.
  std::string_view lastText() const { return lastText_; }

 private:
  Value readByAnyGrammar();
  Value readBy(Grammar grammar);
  void skipCommentLines();

  Lexer lexer_;
  Reading reading_;
  std::string_view lastText_;
  /// The plain grammar reads a `let` line to the end of the text, which is too slow to do for each.
  bool triesInformalFirst_ = false;
};

}  // namespace closurecheck::detail
