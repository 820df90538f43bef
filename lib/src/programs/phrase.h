#pragma once

// The text and the JSON of a program are one tree of lists, words and integers.

#include "closurecheck/program_text.h"

namespace closurecheck::programs::detail {

struct Phrase {
  enum class Kind { List, Word, Integer };

  Kind kind = Kind::List;
  std::string text = {};
  std::vector<Phrase> items = {};
  Position position = {};

  bool startsWith(std::string_view word) const {
    return !items.empty() && items[0].kind == Kind::Word && items[0].text == word;
  }
};

/// The version of the JSON.
inline constexpr std::string_view jsonFormat = "1";

/// A text, and how far it has been read.
struct Cursor {
  const std::string& file;
  std::string_view text;
  std::size_t& offset;
  Position& position;
};

/// Skips blanks and comments, and says whether anything is left.
bool skipToPhrase(const Cursor& cursor);
/// The next list, which starts with `program` if it is written in JSON. Throws ParseError.
Phrase readPhrase(const Cursor& cursor);

/// Is told the phrases of a program in the order of the text.
class PhraseSink {
 public:
  PhraseSink() = default;
  PhraseSink(const PhraseSink&) = delete;
  PhraseSink& operator=(const PhraseSink&) = delete;
  virtual ~PhraseSink() = default;

  virtual void open() = 0;
  virtual void atom(std::string_view text, Phrase::Kind kind) = 0;
  virtual void close() = 0;
  /// The items that follow get lines of their own if they must, or if `isTall`.
  virtual void allowBreaks(bool /*isTall*/) {}
};

/// `tell` gives the sink one list.
std::string written(Layout layout, const std::function<void(PhraseSink&)>& tell);
/// The same on one line, piece by piece, without allocating.
void writeLine(void (*write)(std::string_view), const std::function<void(PhraseSink&)>& tell);

/// The name that `uniqueNames` gives. It is short enough to need no allocation.
std::string nameNumbered(std::size_t number);

}  // namespace closurecheck::programs::detail
