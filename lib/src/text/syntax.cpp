#include "closurecheck/syntax.h"

namespace closurecheck {

std::string name(Syntax syntax) {
  constexpr std::array names{"debruijn", "named", "sexp", "json", "blc"};
  const std::string notation = names.at(static_cast<std::size_t>(syntax.notation));
  if (syntax.notation == Notation::Named && syntax.greekLambda) return notation + "-lambda";
  return syntax.hasNumbers() && syntax.indexBase == 1 ? notation + "1" : notation;
}

std::optional<Syntax> syntaxNamed(std::string_view text) {
  if (const Syntax greek{Notation::Named, 0, true}; text == name(greek)) return greek;
  for (const Notation notation : allNotations) {
    const Syntax fromZero{notation, 0};
    const Syntax fromOne{notation, 1};
    if (text == name(fromZero)) return fromZero;
    if (text == name(fromOne)) return fromOne;
  }
  return std::nullopt;
}

std::string detail::withLambdas(std::string text, Syntax syntax) {
  if (syntax.notation != Notation::Named || !syntax.greekLambda) return text;
  std::string greek;
  for (const char& character : text) {
    greek += character == '\\' ? "λ" : std::string_view(&character, 1);
  }
  return greek;
}

}  // namespace closurecheck
