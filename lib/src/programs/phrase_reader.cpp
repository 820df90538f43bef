#include <charconv>

#include "closurecheck/detail/program_forms.h"
#include "closurecheck/detail/text.h"
#include "phrase.h"

namespace closurecheck::programs::detail {
namespace {

class PhraseReader {
 public:
  explicit PhraseReader(const Cursor& cursor) : at_(cursor) {}

  bool skip() {
    for (bool isComment = false; !rest().empty(); advance(1)) {
      const char next = rest()[0];
      isComment = (isComment || next == '#' || rest().starts_with("--")) && !endsLine(next);
      if (!isComment && next != ' ' && next != '\t' && !endsLine(next)) return true;
    }
    return false;
  }

  Phrase read() {
    if (skip() && rest()[0] == '{') return readDocument();
    if (!rest().starts_with('(')) refuse("a program, which starts with (program");
    return readText(0);
  }

 private:
  /// A node takes at most two levels of brackets, and five items.
  static constexpr std::size_t deepest = 2 * deepestProgram;
  static constexpr std::size_t mostItems = 5 * largestProgram;

  static bool endsLine(char character) { return character == '\n' || character == '\r'; }
  static bool isInWord(char character) {
    return isDigit(character) || isAsciiLetter(character) ||
           std::string_view("_'+-<=").find(character) != std::string_view::npos;
  }
  static bool isInteger(std::string_view word) {
    word.remove_prefix(word.starts_with('-') ? 1 : 0);
    return !word.empty() && word.find_first_not_of("0123456789") == std::string_view::npos;
  }

  std::string_view rest() const { return at_.text.substr(at_.offset); }

  void advance(std::size_t bytes) {
    for (const std::size_t end = at_.offset + bytes; at_.offset < end;
         at_.offset += characterAt(rest()).bytes) {
      if (endsLine(rest()[0]) && !rest().starts_with("\r\n")) {
        at_.position = {at_.position.line + 1, 1};
      } else {
        ++at_.position.column;
      }
    }
  }

  [[noreturn]] void fail(Position position, const std::string& cause) const {
    throw ParseError(at_.file, position, cause);
  }

  [[noreturn]] void refuse(const std::string& wanted) const {
    const bool isPlain = !rest().empty() && rest()[0] > ' ' && rest()[0] <= '~';
    fail(at_.position, "expected " + wanted + ", found " +
                           (rest().empty() ? "the end of the text"
                            : isPlain      ? "'" + std::string(1, rest()[0]) + "'"
                                           : "a character that no program has"));
  }

  bool takeIf(char sign) {
    const bool isThere = skip() && rest()[0] == sign;
    if (isThere) advance(1);
    return isThere;
  }

  void expect(char sign, const char* wanted) {
    if (!takeIf(sign)) refuse(wanted);
  }

  Phrase start(std::size_t depth) {
    skip();
    if (depth > deepest)
      fail(at_.position, "a program can nest " + std::to_string(deepestProgram) + " deep");
    if (++items_ > mostItems)
      fail(at_.position, "a program can have " + std::to_string(largestProgram) + " nodes");
    return {.position = at_.position};
  }

  std::string takeWord() {
    std::size_t length = 0;
    while (length < rest().size() && isInWord(rest()[length]) &&
           !rest().substr(length).starts_with("--"))
      ++length;
    const std::string_view word = rest().substr(0, length);
    advance(length);
    return std::string(word);
  }

  Phrase readText(std::size_t depth) {
    Phrase phrase = start(depth);
    if (!takeIf('(')) {
      phrase.text = takeWord();
      if (phrase.text.empty()) refuse("a name, a number or a bracket");
      phrase.kind = isInteger(phrase.text) ? Phrase::Kind::Integer : Phrase::Kind::Word;
      return phrase;
    }
    while (!takeIf(')')) {
      if (rest().empty()) fail(phrase.position, "this '(' is never closed");
      phrase.items.push_back(readText(depth + 1));
    }
    return phrase;
  }

  /// Some encoders write `<` and `+` as escapes.
  std::string takeString() {
    constexpr std::size_t digits = 4;
    constexpr int hexadecimal = 16;
    expect('"', "a string, an integer or '['");
    std::string word = takeWord();
    while (rest().starts_with("\\u00") && rest().size() > 2 + digits) {
      const char* const end = rest().data() + 2 + digits;
      unsigned char code = 0;
      if (std::from_chars(end - digits, end, code, hexadecimal).ptr != end ||
          !isInWord(static_cast<char>(code)))
        break;
      advance(2 + digits);
      word += static_cast<char>(code) + takeWord();
    }
    if (!rest().starts_with('"')) refuse("'\"'");
    advance(1);
    return word;
  }

  Phrase readJson(std::size_t depth) {
    Phrase phrase = start(depth);
    if (takeIf('[')) {
      if (takeIf(']')) return phrase;
      do {
        phrase.items.push_back(readJson(depth + 1));
      } while (takeIf(','));
      expect(']', "',' or ']'");
      return phrase;
    }
    phrase.text = takeWord();
    phrase.kind = phrase.text.empty() ? Phrase::Kind::Word : Phrase::Kind::Integer;
    if (phrase.text.empty()) {
      phrase.text = takeString();
    } else if (!isInteger(phrase.text)) {
      fail(phrase.position, "expected a string, an integer or '['");
    }
    return phrase;
  }

  Phrase readDocument() {
    const Position opening = at_.position;
    expect('{', "'{'");
    std::optional<Phrase> program;
    do {
      const Phrase key = readJson(0);
      if (key.text != "format" && (key.text != "program" || program))
        fail(key.position, R"(expected the keys "format" and "program", once each)");
      expect(':', "':'");
      Phrase value = readJson(0);
      if (key.text == "format" && value.text != jsonFormat)
        fail(value.position, "this release reads programs of format 1 only");
      if (key.text == "format") continue;
      if (value.kind != Phrase::Kind::List) fail(value.position, "expected a list of statements");
      program = std::move(value);
    } while (takeIf(','));
    expect('}', "',' or '}'");
    if (!program) fail(opening, R"(the key "program" is missing)");
    program->items.insert(program->items.begin(), {Phrase::Kind::Word, "program"});
    program->position = opening;
    return std::move(*program);
  }

  const Cursor& at_;
  std::size_t items_ = 0;
};

}  // namespace

bool skipToPhrase(const Cursor& cursor) { return PhraseReader(cursor).skip(); }
Phrase readPhrase(const Cursor& cursor) { return PhraseReader(cursor).read(); }

}  // namespace closurecheck::programs::detail
