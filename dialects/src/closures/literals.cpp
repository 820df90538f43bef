// The cases and answers of a machine that answers with numbers.

#include <cctype>

#include "closurecheck/detail/dialects/codec.h"
#include "closurecheck/detail/runners/diagnostics.h"
#include "closurecheck/fold.h"
#include "closurecheck/substitution.h"

namespace closurecheck::detail {
namespace {

/// One of our own syntaxes, with literals.
struct SyntaxRow {
  Notation notation;
  /// `{index}` follows the base of the syntax.
  std::string_view variable;
  std::string_view lambda;
  std::string_view apply;
  std::string_view number;
  std::string_view add;
  std::string_view subtract;
};

constexpr std::array syntaxRows{
    SyntaxRow{Notation::Named, "{name}", "\\{name}.{body}", "{function} {argument}", "{value}",
              "{left} + {right}", "{left} - {right}"},
    SyntaxRow{Notation::DeBruijn, "{index}", "\\{body}", "{function} {argument}", "#{value}",
              "{left} + {right}", "{left} - {right}"},
    SyntaxRow{Notation::Sexp, "{index}", "(lam {body})", "(app {function} {argument})",
              "(num {value})", "(add {left} {right})", "(sub {left} {right})"},
    SyntaxRow{Notation::Json, R"({"var":{index}})", R"({"lam":{body}})",
              R"({"app":[{function},{argument}]})", R"({"num":{value}})",
              R"({"add":[{left},{right}]})", R"({"sub":[{left},{right}]})"}};

const SyntaxRow& rowOf(Notation notation) {
  for (const SyntaxRow& row : syntaxRows) {
    if (row.notation == notation) return row;
  }
  throw InvalidArgument("binary lambda calculus has no numbers");
}

TermGrammar grammarOfOwn(Syntax syntax) {
  constexpr std::string_view index = "{index}";
  const SyntaxRow& row = rowOf(syntax.notation);
  std::string variable(row.variable);
  if (syntax.hasNumbers() && syntax.indexBase == 1)
    variable.replace(variable.find(index), index.size(), "{index1}");
  return {
      .variable{variable, {}, {Hole::Name, Hole::Index, Hole::IndexFromOne}},
      .lambda{withLambdas(std::string(row.lambda), syntax), {Hole::Body}, {Hole::Name}},
      .apply{row.apply, {Hole::Function, Hole::Argument}},
      .groupsParts = syntax.notation == Notation::Named || syntax.notation == Notation::DeBruijn};
}

/// The dialect's patterns, or else those of the row.
Literals literalsOf(const SyntaxRow& row, const DialectDefinition& dialect, Arithmetic arithmetic) {
  const Holes operands{Hole::Left, Hole::Right};
  Literals literals{dialect.number.value_or(Pattern(row.number, {Hole::Value}))};
  if (arithmetic == Arithmetic::Add)
    literals.operation = dialect.add.value_or(Pattern(row.add, operands));
  if (arithmetic == Arithmetic::Subtract)
    literals.operation = dialect.subtract.value_or(Pattern(row.subtract, operands));
  return literals;
}

/// A number as languages print it: also as `3.0`, and with the `~` of Standard ML.
std::optional<std::int64_t> plainNumberIn(std::string_view text) {
  const std::size_t point = std::min(text.find('.'), text.size());
  std::string digits(text.substr(0, point));
  if (digits.starts_with('~')) digits[0] = '-';
  return text.find_first_not_of('0', point + 1) == text.npos ? integerIn<std::int64_t>(digits)
                                                             : std::nullopt;
}

}  // namespace

CaseFormat withLiterals(CaseFormat format, Arithmetic arithmetic, bool isSentAsText) {
  const auto dialect = format.dialect ? std::make_shared<DialectDefinition>(*format.dialect)
                                      : std::make_shared<DialectDefinition>();
  if (dialect->terms && !dialect->terms->hasNames() && !dialect->number) {
    throw InvalidArgument("the dialect " + dialect->name +
                          " needs the key number, to tell a literal from an index");
  }
  const SyntaxRow& row = rowOf(dialect->terms ? Notation::Named : format.cases.notation);
  format.literals = std::make_shared<Literals>(literalsOf(row, *dialect, arithmetic));
  if (!isSentAsText) return format;
  if (!dialect->terms) dialect->terms = grammarOfOwn(format.cases);
  dialect->bindsFree = false;
  format.caseGrammar = &*dialect->terms;
  format.answerGrammar = nullptr;
  format.dialect = dialect;
  return format;
}

std::string textWithLiterals(const Term& term, Arithmetic arithmetic) {
  const Literals literals = literalsOf(rowOf(Notation::Named), {}, arithmetic);
  const auto byDepth = [](const auto& /*isTaken*/, std::size_t depth) {
    return "x" + std::to_string(depth);
  };
  FreeNames none;
  return writeTerm(
      term, {}, byDepth, [] { return false; }, none, &literals);
}

FreeNames namesOfLiterals(const Term& term) {
  FreeNames names;
  for (const Index literal : freeIndices(term)) {
    if (literal != operatorVariable) names[literal] = std::to_string(literal);
  }
  return names;
}

bool showsFunction(std::string_view text) {
  constexpr std::array marks{"fun", "fn", "clos", "proc", "lam", "abs", "\\", "λ"};
  std::string lower(text);
  for (char& letter : lower)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return std::any_of(marks.begin(), marks.end(),
                     [&](const char* mark) { return lower.find(mark) != lower.npos; });
}

std::variant<std::int64_t, Failed> numberIn(std::string_view answer) {
  constexpr std::size_t widestAnswer = 60;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> wrappings{
      {{"", ""}, {"#", ""}, {"(num", ")"}, {R"({"num":)", "}"}, {"(", ")"}}};
  std::string text(answer.substr(0, answer.find("--")));
  if (text.find('{') != text.npos) std::erase(text, ' ');
  for (const auto& [before, after] : wrappings) {
    std::string_view inner = trimmed(text);
    if (!inner.starts_with(before) || !inner.substr(before.size()).ends_with(after)) continue;
    inner = inner.substr(before.size(), inner.size() - before.size() - after.size());
    if (const std::optional<std::int64_t> number = plainNumberIn(trimmed(inner))) return *number;
  }
  const std::string shown = cut(std::string(trimmed(answer)), widestAnswer);
  if (showsFunction(answer) && lineNamingError(answer).empty() && !claimsBound(answer))
    return Failed{FailureKind::Wrong, "the answer is a function, and no number: " + shown};
  return Failed{FailureKind::Unreadable, "the answer must be one integer, and is " + shown};
}

}  // namespace closurecheck::detail
