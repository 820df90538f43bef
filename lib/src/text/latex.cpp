#include "token.h"

#include <algorithm>
#include <map>
#include <set>

#include "characters.h"

namespace closurecheck::detail {

std::optional<LatexMark> latexMarkAt(std::string_view text) {
  static const std::map<std::string_view, TokenKind> signs{{"lambda", TokenKind::Lambda},
                                                           {"cdot", TokenKind::Dot},
                                                           {"ldotp", TokenKind::Dot},
                                                           {"to", TokenKind::Arrow},
                                                           {"mapsto", TokenKind::Arrow},
                                                           {"rightarrow", TokenKind::Arrow},
                                                           {"Rightarrow", TokenKind::Arrow},
                                                           {"langle", TokenKind::OpenAngle},
                                                           {"rangle", TokenKind::CloseAngle},
                                                           {"square", TokenKind::Box},
                                                           {"Box", TokenKind::Box}};
  static const std::set<std::string_view> blanks{
      "left",   "right",  "big",    "bigl",      "bigr",         "Big",
      "Bigl",   "Bigr",   "quad",   "qquad",     "mathit",       "mathrm",
      "mathsf", "mathtt", "text",   "mathbf",    "textit",       "textrm",
      "textsf", "texttt", "textbf", "underline", "operatorname", "displaystyle"};
  static const std::set<std::string_view> letters{
      "alpha", "beta",  "gamma",  "delta", "epsilon", "zeta", "eta", "theta",
      "iota",  "kappa", "mu",     "nu",    "xi",      "pi",   "rho", "sigma",
      "tau",   "phi",   "varphi", "chi",   "psi",     "omega"};
  if (text.starts_with('$') || text.starts_with('{') || text.starts_with('}') ||
      text.starts_with('~'))
    return LatexMark{1, std::nullopt};
  if (text.size() < 2 || text[0] != '\\') return std::nullopt;
  if (std::string_view(" ,;:!()[]").find(text[1]) != std::string_view::npos)
    return LatexMark{2, std::nullopt};
  const std::string_view rest = text.substr(1);
  const std::string_view command =
      rest.substr(0, std::find_if_not(rest.begin(), rest.end(), isAsciiLetter) - rest.begin());
  if (blanks.contains(command)) return LatexMark{1 + command.size(), std::nullopt};
  if (letters.contains(command)) return LatexMark{1 + command.size(), TokenKind::Name};
  const auto sign = signs.find(command);
  return LatexMark{1 + command.size(), sign != signs.end() ? sign->second : TokenKind::Stray};
}

}  // namespace closurecheck::detail
