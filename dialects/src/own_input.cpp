#include "closurecheck/detail/dialects/own_input.h"

#include "closurecheck/detail/dialects/codec.h"
#include "closurecheck/detail/passages.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/print.h"

namespace closurecheck::detail {
namespace {

std::string noteIn(std::string_view text) {
  const std::vector<std::string> words = spellingNoteIn(text);
  return words.empty() ? "" : std::string(spellingNote) + joined(words, " ");
}

/// A machine's own notation has the machine's base, unless the text has an index below that.
ParseOptions likeMachine(const std::string& text, ParseOptions options, Syntax ofMachine) {
  if (options.notation || (ofMachine.indexBase == 0 && ofMachine.notation != Notation::Blc))
    return options;
  ParseOptions own = options;
  own.notation = ofMachine.notation;
  own.indexBase = ofMachine.indexBase;
  try {
    parseValue(text, own);
    return own;
  } catch (const ParseError&) {
    return options;
  }
}

}  // namespace

OwnInput::OwnInput(const std::string& bytes, const ParseOptions& reading, Syntax ofMachine) {
  const std::string text = toUtf8(bytes, reading.file);
  isProgram_ = programs::looksLikeProgram(text);
  if (!isProgram_) {
    readClosure(text, reading, ofMachine);
  } else {
    programs::Reader reader(text, reading.file, reading.firstLine);
    const Program program = reader.only();
    line_ = print(program, programs::Layout::Line, reader.names());
    std::string_view rest = text;
    for (std::size_t line = reading.firstLine; line < reader.position().line; ++line)
      rest.remove_prefix(rest.find('\n') + 1);
    rest = trimmed(rest);
    if (rest.find('\n') != std::string_view::npos) layout_ = programs::Layout::Indented;
    if (rest.starts_with('{')) layout_ = programs::Layout::Json;
  }
  line_ += noteIn(text);
}

void OwnInput::readClosure(const std::string& text, ParseOptions options, Syntax ofMachine) {
  options.freeNames = nullptr;
  options = likeMachine(text, options, ofMachine);
  FreeNames free;
  options.freeNames = &free;
  options.wording = &wording_;
  const Value value = parseValue(text, options);
  if (std::holds_alternative<Environment>(value))
    throw ParseError(options.file, {options.firstLine, 1}, "expected a term or a closure");
  isTerm_ = std::holds_alternative<Term>(value);
  isClosed_ = toClosure(value).isClosed();
  hasLiterals_ = options.literals;
  Wording plain = wording_;
  plain.style = LambdaStyle::Backslash;
  line_ = syntax().notation == Notation::Named ? printAsWritten(value, plain) : print(value);
}

std::string OwnInput::write(const Closure& closure, const NamedClosure* names,
                            std::string_view stored) const {
  Wording wording = wording_;
  if (names != nullptr) {
    NamedClosure named = withNamesOf(*names, closure, Match::ByShape);
    wording.bound = std::move(named.bound);
    wording.free = std::move(named.free);
  }
  if (hasLiterals_) wording.free = namesOfLiterals(closure.term());
  std::string note = noteIn(stored);
  // A named text has its names already.
  if (syntax().notation == Notation::Named)
    note.resize(std::min(note.find(namesNote), note.size()));
  if (note == std::string(spellingNote) + "0") note.clear();
  return printAsWritten(isTerm_ ? Value(closure.term()) : Value(closure), wording) + note;
}

std::string OwnInput::write(const Program& program, const programs::VariableNames& names,
                            std::string_view stored) const {
  return (names.empty() ? print(program, layout_) : print(program, layout_, names)) +
         noteIn(stored);
}

}  // namespace closurecheck::detail
