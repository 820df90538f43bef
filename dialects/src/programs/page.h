#pragma once

// Source text while it is written. Variables get their names last, when it is known where each can
// be seen and where it is named. So the names follow the text, whatever an idiom has moved.

#include "closurecheck/detail/program_scopes.h"
#include "code.h"

namespace closurecheck::detail::source {

class Page {
 public:
  Page(const Language& language, std::size_t variables);

  /// Each line after the first starts with the indentation.
  void add(std::string_view text);
  void mention(Identity variable);
  /// Indents what follows to a hole, and gives what `outdent` takes to undo that.
  std::size_t indentTo(const Pattern::Piece& hole);
  void outdent(std::size_t width) { indent_.resize(width); }
  std::size_t size() const { return text_.size(); }
  /// Takes this off the end, if it is there.
  bool retract(std::string_view ending);
  void dropLineIfBlank();

  void openScope(bool isFunction);
  void closeScope();
  /// The variable can be seen from here on, or from the start of its block or function.
  void declare(Identity variable, Reach reach);

  /// With `shadows`, there are as few names as scope allows.
  std::string named(bool shadows);

 private:
  struct Scope {
    std::size_t start;
    /// Its place among the open ones.
    std::size_t function;
  };

  const Language& language_;
  std::string text_;
  std::string indent_;
  /// Each has one byte of the text.
  std::vector<std::pair<std::size_t, Identity>> mentions_;
  std::vector<programs::detail::Lifetime> lifetimes_;
  std::vector<Scope> scopes_;
  /// By the start of a scope.
  std::vector<std::size_t> ends_{0};
};

}  // namespace closurecheck::detail::source
