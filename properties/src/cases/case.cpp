#include "cases/case.h"

#include <array>

#include "closurecheck/fold.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "closurecheck/substitution.h"

namespace closurecheck::detail {
namespace {

/// Families of names, each like those that some evaluators make up when they need a fresh one.
constexpr std::array<std::array<std::string_view, 4>, nameStyles> families{
    {{"a", "a1", "a2", "a3"},
     {"a", "a'", "a''", "a'''"},
     {"a", "b", "c", "d"},
     {"a", "a0", "a1", "a'"},
     {"x", "x1", "x2", "x3"},
     {"x", "x'", "y", "y'"},
     {"x0", "x", "x1", "y"},
     {"v0", "v1", "v", "v2"}}};

/// Picks among the first few names of a family, which makes binders shadow each other often.
class NamePicker {
 public:
  NamePicker(std::size_t style, Random& random)
      : family_(families.at(style)), random_(random), favourites_(random.between(2, 4)) {}

  std::string operator()(const std::set<std::string>& taken) const {
    const std::size_t first = random_.below(favourites_);
    for (std::size_t i = 0; i < family_.size(); ++i) {
      std::string name(family_.at(i < favourites_ ? (first + i) % favourites_ : i));
      if (!taken.contains(name)) return name;
    }
    for (std::size_t number = taken.size();; ++number) {
      std::string name = family_[0][0] + std::to_string(number);
      if (!taken.contains(name)) return name;
    }
  }

 private:
  std::array<std::string_view, 4> family_;
  Random& random_;
  std::size_t favourites_;
};

FreeNames nameFreeVariables(const Closure& closure, const NamePicker& pick) {
  FreeNames names;
  std::set<std::string> taken;
  using Nothing = std::monostate;
  fold<Nothing>(closure, [&](const Term& term, const std::vector<Nothing>& entries) {
    for (const Index index : freeIndices(term)) {
      if (index < entries.size() || names.contains(index - entries.size())) continue;
      taken.insert(names[index - entries.size()] = pick(taken));
    }
    return Nothing();
  });
  return names;
}

Value valueToSend(const Closure& closure, const Wire& wire) {
  return wire.input == Input::Term ? Value(closure.term()) : Value(closure);
}

}  // namespace

void chooseNames(Case& unnamed, std::size_t style, const Wire& wire, Random& random) {
  if (wire.cases.notation != Notation::Named) return;
  const NamePicker pick(style, random);
  unnamed.nameStyle = style;
  unnamed.freeNames = nameFreeVariables(unnamed.closure, pick);
  unnamed.namedText = print(valueToSend(unnamed.closure, wire), Naming{unnamed.freeNames, pick});
}

std::string textToSend(const Case& sent, const Wire& wire) {
  if (wire.cases.notation == Notation::Named && !sent.namedText.empty())
    return spelled(sent.namedText, wire.cases);
  return print(valueToSend(sent.closure, wire), wire.cases);
}

std::string textToStore(const Case& stored) {
  return stored.namedText.empty() ? print(stored.closure) : stored.namedText;
}

Case readCase(std::string_view text, const Wire& wire, const std::string& file, std::size_t line) {
  Case stored{};
  const bool isBits = wire.cases.notation == Notation::Blc &&
                      text.find_first_not_of("01<>[], ") == std::string_view::npos &&
                      (text.find("10") != std::string_view::npos);
  Reader reader(std::string(text),
                {.notation = isBits ? std::optional(Notation::Blc) : std::nullopt,
                 .file = file,
                 .firstLine = line,
                 .freeNames = &stored.freeNames});
  const std::optional<Value> value = reader.next();
  if (!value || std::holds_alternative<Environment>(*value)) {
    throw ParseError(file, {line, 1}, "expected a term or a closure");
  }
  const bool isNamed = reader.notation() == Notation::Named;
  if (reader.next()) throw ParseError(file, reader.position(), "expected only one case");
  stored.closure = toClosure(*value);
  // The text is sent as it stands, for its names may be what fails.
  text = text.substr(0, text.find("--"));
  const bool isTerm = std::holds_alternative<Term>(*value);
  if (isNamed && wire.cases.notation == Notation::Named && !text.empty() &&
      text.find_first_of("\r\n") == std::string_view::npos &&
      (isTerm || wire.input == Input::Closure)) {
    text.remove_prefix(text.find_first_not_of(" \t"));
    stored.namedText = text.substr(0, text.find_last_not_of(" \t") + 1);
    if (isTerm && wire.input == Input::Closure) stored.namedText = "<" + stored.namedText + ", []>";
  } else {
    stored.freeNames.clear();
  }
  return stored;
}

}  // namespace closurecheck::detail
