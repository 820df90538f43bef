#include "closurecheck/print.h"

#include <array>
#include <charconv>
#include <ostream>

#include "abstractions.h"
#include "closurecheck/detail/stack.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/errors.h"
#include "closurecheck/wording.h"
#include "variable_names.h"

namespace closurecheck {
namespace {

/// What a notation writes before, between and after the parts of one constructor.
struct Marks {
  std::string_view open;
  std::string_view between;
  std::string_view close;
};

struct Style {
  Marks index;
  Marks abstraction;
  Marks application;
  Marks closure = {"<", ", ", ">"};
  Marks environment = {"[", ", ", "]"};
  bool needsParentheses = false;
};

const Style& styleOf(Notation notation) {
  static constexpr Style blc{{"", "", "0"}, {"00", "", ""}, {"01", "", ""}};
  static constexpr Style sexp{
      {}, {"(lam ", "", ")"}, {"(app ", " ", ")"}, {"(closure ", " ", ")"}, {"(env", " ", ")"}};
  static constexpr Style json{{R"({"var":)", "", "}"},
                              {R"({"lam":)", "", "}"},
                              {R"({"app":[)", ",", "]}"},
                              {R"({"term":)", R"(,"env":)", "}"},
                              {"[", ",", "]"}};
  switch (notation) {
    case Notation::Sexp: return sexp;
    case Notation::Json: return json;
    default: return blc;
  }
}

/// In these, `abstraction.between` follows the binder's name.
const Style& styleOf(LambdaStyle style) {
  constexpr Marks spaced{"", " ", ""};
  constexpr Marks called{"", "(", ")"};
  constexpr auto infix = [](Marks abstraction, Marks application) {
    return Style{.index = {},
                 .abstraction = abstraction,
                 .application = application,
                 .needsParentheses = true};
  };
  static constexpr std::array styles{infix({"\\", ".", ""}, spaced),
                                     infix({"λ", ".", ""}, spaced),
                                     infix({"\\lambda ", ".", ""}, {"", "\\,", ""}),
                                     infix({"fun ", " -> ", ""}, spaced),
                                     infix({"fun ", " => ", ""}, spaced),
                                     infix({"fn ", " => ", ""}, spaced),
                                     infix({"", " => ", ""}, called),
                                     infix({"lambda ", ": ", ""}, called),
                                     Style{{}, {"(lambda (", ") ", ")"}, {"(", " ", ")"}}};
  return styles.at(static_cast<std::size_t>(style));
}

const Style& styleOf(Notation notation, LambdaStyle style) {
  return notation == Notation::Named || notation == Notation::DeBruijn ? styleOf(style)
                                                                       : styleOf(notation);
}

/// Writes a value, and gives up soon after the text is longer than `limit`.
class Printer {
 public:
  Printer(Syntax syntax, std::size_t limit, const Naming* naming = nullptr, LambdaStyle style = {})
      : syntax_(syntax), style_(styleOf(syntax.notation, style)), limit_(limit), names_(naming) {}

  std::string textOf(const Value& value) {
    if (const auto* term = std::get_if<Term>(&value)) {
      writeTerm(*term);
    } else if (const auto* closure = std::get_if<Closure>(&value)) {
      openClosure(*closure);
    } else {
      openEnvironment(std::get<Environment>(value), "");
    }
    while (!lists_.empty() && !isFull()) continueEnvironment();
    return detail::withLambdas(std::move(text_), syntax_);
  }

 private:
  /// An environment of which some entries are still to write.
  struct List {
    Environment::Iterator next;
    Index position;
    std::string_view afterwards;
    std::vector<std::string> names;
  };
  /// Punctuation, then perhaps a term.
  struct Piece {
    std::string_view text;
    const Term* term = nullptr;
    Index depth = 0;
    bool parenthesised = false;
  };

  bool isFull() const { return text_.size() > limit_; }
  bool isNamed() const { return syntax_.notation == Notation::Named; }

  void openClosure(const Closure& closure) {
    if (isNamed()) names_.enter(closure);
    text_ += style_.closure.open;
    writeTerm(closure.term());
    text_ += style_.closure.between;
    openEnvironment(closure.environment(), style_.closure.close);
  }

  void openEnvironment(const Environment& environment, std::string_view afterwards) {
    text_ += style_.environment.open;
    lists_.push({environment.begin(), 0, afterwards, names_.entryNames()});
  }

  void continueEnvironment() {
    List& list = lists_.top();
    if (list.next == Environment::Iterator()) {
      text_.append(style_.environment.close).append(lists_.pop().afterwards);
      return;
    }
    if (list.position > 0 || syntax_.notation == Notation::Sexp)
      text_ += style_.environment.between;
    if (isNamed()) {
      text_ += list.names.empty() ? detail::VariableNames::numberedEntry(list.position)
                                  : list.names[list.position];
      text_ += " = ";
    }
    ++list.position;
    openClosure(*list.next++);
  }

  void writeTerm(const Term& term) {
    detail::Stack<Piece> pieces;
    pieces.push({"", &term});
    while (!pieces.empty() && !isFull()) {
      const Piece piece = pieces.pop();
      put(piece.text);
      if (piece.term != nullptr) writeConstructor(piece, pieces);
    }
  }

  void writeConstructor(const Piece& piece, detail::Stack<Piece>& pieces) {
    const Term& term = *piece.term;
    if (term.isIndex()) return writeIndex(term.index(), piece.depth);
    const Marks& marks = term.isAbstraction() ? style_.abstraction : style_.application;
    if (piece.parenthesised && style_.needsParentheses) {
      text_ += '(';
      pieces.push({")"});
    }
    put(marks.open);
    if (!marks.close.empty()) pieces.push({marks.close});
    if (term.isAbstraction()) {
      if (isNamed()) text_.append(names_.bind(term, piece.depth)).append(marks.between);
      pieces.push({"", &term.body(), piece.depth + 1});
    } else {
      pieces.push({marks.between, &term.argument(), piece.depth, marks.close.empty()});
      pieces.push({"", &term.function(), piece.depth, term.function().isAbstraction()});
    }
  }

  void writeIndex(Index index, Index depth) {
    put(style_.index.open);
    if (isNamed()) {
      text_ += names_.variable(index, depth);
    } else if (syntax_.notation == Notation::Blc) {
      text_.append(std::min<std::size_t>(index, limit_) + 1, '1');
    } else {
      std::array<char, 20> digits{};
      char* end =
          std::to_chars(digits.data(), digits.data() + digits.size(), index + syntax_.indexBase)
              .ptr;
      put({digits.data(), end});
    }
    put(style_.index.close);
  }

  /// Marks are a character or two, for which this beats a call to `append`.
  void put(std::string_view mark) {
    for (const char character : mark) text_.push_back(character);
  }

  Syntax syntax_;
  const Style& style_;
  std::size_t limit_;
  detail::VariableNames names_;
  detail::Stack<List> lists_;
  std::string text_;
};

/// With no `naming`, names are numbered.
std::string printWhole(const Value& value, Syntax syntax, const Naming* naming, LambdaStyle style) {
  std::string text = Printer(syntax, longestText, naming, style).textOf(value);
  if (text.size() <= longestText) return text;
  throw LimitExceeded(Limit::Fixed, "the text of a value is past the fixed limit of " +
                                        std::to_string(longestText) + " bytes");
}

std::string printWithNames(const Value& value, const Wording& wording,
                           const std::vector<std::string>& names) {
  std::size_t next = 0;
  const Naming naming{wording.free, [&](const std::set<std::string>& taken) {
                        const bool isKnown = next < names.size() && !names[next].empty();
                        std::string name = isKnown ? names[next] : "x";
                        ++next;
                        // Only the languages of mathematics and ML allow a prime.
                        const bool isProgram = wording.style >= LambdaStyle::JavaScript;
                        while (taken.contains(name)) name += isProgram ? '_' : '\'';
                        return name;
                      }};
  return printWhole(value, wording.syntax, &naming, wording.style);
}

}  // namespace

std::string print(const Value& value, Syntax syntax) {
  return printWhole(value, syntax, nullptr, {});
}

std::string print(const Value& value, const Naming& naming) {
  if (!naming.binder) throw InvalidArgument("the naming has no function to name binders");
  return printWhole(value, {Notation::Named}, &naming, {});
}

std::string abbreviate(const Value& value, std::size_t width, Syntax syntax) {
  return detail::cut(Printer(syntax, width).textOf(value), width);
}

std::ostream& operator<<(std::ostream& out, const Term& term) { return out << print(term); }

std::ostream& operator<<(std::ostream& out, const Closure& closure) {
  return out << print(closure);
}

std::ostream& operator<<(std::ostream& out, const Environment& environment) {
  return out << print(environment);
}

std::string printAsWritten(const Value& value, const Wording& wording) {
  return printWithNames(value, wording, wording.bound);
}

std::string printAnswer(const Term& answer, const Closure& question, const Wording& wording) {
  if (wording.syntax.notation != Notation::Named) return printWithNames(answer, wording, {});
  return printWithNames(answer, wording, detail::inheritedNames(answer, question, wording.bound));
}

}  // namespace closurecheck
