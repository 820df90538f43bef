#pragma once

#include "closurecheck/detail/named_closure.h"
#include "closurecheck/parse.h"
#include "closurecheck/program_text.h"

namespace closurecheck::detail {

/// A case that a user gives to be shrunk, and how it was written.
class OwnInput {
 public:
  /// Throws ParseError.
  OwnInput(const std::string& bytes, const ParseOptions& reading, Syntax ofMachine);

  bool isProgram() const { return isProgram_; }

  /// The same case as a stored line.
  const std::string& line() const { return line_; }
  /// The rest is for closures, or for programs.
  bool isTerm() const { return isTerm_; }
  bool isClosed() const { return isClosed_; }
  Syntax syntax() const { return wording_.syntax; }

  /// Another case, written as this one was. `stored` is its line, whose note is kept.
  std::string write(const Closure& closure, const NamedClosure* names,
                    std::string_view stored = {}) const;
  std::string write(const Program& program, const programs::VariableNames& names,
                    std::string_view stored = {}) const;

 private:
  void readClosure(const std::string& text, ParseOptions options, Syntax ofMachine);

  std::string line_;
  bool isProgram_ = false;
  bool isTerm_ = false;
  bool isClosed_ = true;
  bool hasLiterals_ = false;
  Wording wording_;
  programs::Layout layout_ = programs::Layout::Line;
};

}  // namespace closurecheck::detail
