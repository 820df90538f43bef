#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "closurecheck/closure.h"
#include "closurecheck/errors.h"
#include "closurecheck/syntax.h"
#include "closurecheck/wording.h"

namespace closurecheck {

/// A value such as `λxy.xy` or `λλ10`, whose letters or digits may be meant one by one.
struct Ambiguity {
  Position position;
  /// The two readings, with spaces between their names or indices.
  std::string taken;
  std::string compact;
  /// Whether the compact reading binds names that the other leaves free, as in `λx.xx`.
  bool isCompactLikelier = false;
};

/// How to read a text.
struct ParseOptions {
  /// When empty, each value's notation is recognised from the value. Binary lambda calculus looks
  /// like an index, so it must be named here.
  std::optional<Notation> notation = {};
  /// 0 or 1.
  Index indexBase = 0;
  /// Reads each letter as a name and each digit as an index, as textbooks write them.
  bool compact = false;
  /// Refuses the informal spellings, under which a program's error message could pass for a term.
  bool strict = false;
  /// Reads the number n in a term with names as the free variable n, which is what a literal is to
  /// a machine that answers with numbers.
  bool literals = false;

  /// What error messages call the text, and the number they give to its first line.
  std::string file = "<text>";
  std::size_t firstLine = 1;

  /// When set, an unbound name is no error: it is looked up here, or added with the next index.
  FreeNames* freeNames = nullptr;
  /// When set, it is told how each value was written.
  Wording* wording = nullptr;
  /// Whether that includes `Wording::bound`, which slows reading down.
  bool wantsBoundNames = true;
  /// Called for a value that `compact` would read otherwise, and plausibly.
  std::function<void(const Ambiguity&)> onAmbiguity = {};
};

/// Reads the values of a text, one after another. A value goes on over lines where it is unfinished
/// or the next line is indented further than its first.
class Reader {
 public:
  /// `bytes` is UTF-8, or after a byte order mark UTF-16 or UTF-32. Throws ParseError for broken
  /// UTF-16 or UTF-32, and for a first comment that is never closed.
  explicit Reader(std::string bytes, ParseOptions options = {});
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader();

  /// Whether anything but blanks and comments is left.
  bool hasNext() const;
  /// The next value, or nothing at the end. Throws ParseError, after which the reader is spent.
  std::optional<Value> next();
  /// Where the last value began, and its notation.
  Position position() const;
  Notation notation() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Read a text that holds exactly one value, of the kind named. A bare term is also a closure.
/// Each throws ParseError.
Value parseValue(std::string_view text, const ParseOptions& options = {});
Term parseTerm(std::string_view text, const ParseOptions& options = {});
Closure parseClosure(std::string_view text, const ParseOptions& options = {});
Environment parseEnvironment(std::string_view text, const ParseOptions& options = {});

}  // namespace closurecheck
