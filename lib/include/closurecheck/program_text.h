#pragma once

// Programs as text, in the forms that docs/language.md defines.

#include <optional>
#include <string>
#include <string_view>

#include "closurecheck/program.h"

namespace closurecheck {
namespace programs {

/// The name of each variable, by its identity.
using VariableNames = std::vector<std::string>;

/// `a` to `z`, then `a1` and so on.
VariableNames uniqueNames(const Program& program);
/// As few as scope allows, so that they hide each other. No scope binds a name twice.
VariableNames shadowingNames(const Program& program);

namespace detail {
/// The wished names, with a new one where a wish is empty or would capture.
VariableNames namesLike(const Program& program, VariableNames wished);
void requireNameForEach(const Program& program, const VariableNames& names);
}  // namespace detail

enum class Layout {
  Line,
  Indented,
  Json,  ///< on one line
};

/// Integers with blanks between them, which is how a machine answers.
std::string textOf(const Output& output);

/// Whether a text starts as that of a program does, and so is no closure.
bool looksLikeProgram(std::string_view text);

/// Reads the programs of a file one by one, each in any layout.
class Reader {
 public:
  /// `file` and `firstLine` are for messages. Throws ParseError for a broken encoding.
  explicit Reader(std::string text, std::string file = "<text>", std::size_t firstLine = 1);

  /// Nothing at the end of the text. Throws ParseError, for scope and types too.
  std::optional<Program> next();
  /// The program that is all the rest of the text. Throws ParseError.
  Program only();

  /// Where the last program starts, and what its variables are called there.
  Position position() const { return start_; }
  const VariableNames& names() const { return names_; }

 private:
  std::string file_;
  std::string text_;
  std::size_t offset_ = 0;
  Position next_;
  Position start_;
  VariableNames names_;
};

}  // namespace programs

/// Throws ParseError.
Program parseProgram(std::string_view text);

/// With unique names, or with the given ones. Throws InvalidArgument if there are too few of those.
std::string print(const Program& program, programs::Layout layout = programs::Layout::Line);
std::string print(const Program& program, programs::Layout layout,
                  const programs::VariableNames& names);

}  // namespace closurecheck
