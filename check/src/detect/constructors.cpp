// Reads off the patterns of an answer such as `Lam("a", Lam("b", App(App(Var("b"), Var("a")), ...`.
// The first case of `detect` has such an answer: two λs, two calls and two variables in a row.

#include <cctype>

#include "inquiry.h"

namespace closurecheck::detail {
namespace {

using Tokens = std::vector<std::string_view>;

bool startsWord(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

/// Words, and single signs.
Tokens tokensOf(std::string_view line) {
  Tokens tokens;
  while (!(line = trimmed(line)).empty()) {
    const std::size_t word = std::find_if_not(line.begin(), line.end(), startsWord) - line.begin();
    line.remove_prefix(tokens.emplace_back(line.substr(0, std::max<std::size_t>(word, 1))).size());
  }
  return tokens;
}

/// What closes the brackets and quotes that a text leaves open.
std::string closersOf(std::string_view text) {
  constexpr std::string_view opening = "([{\"'";
  constexpr std::string_view closing = ")]}\"'";
  std::string closers;
  for (const char sign : text) {
    if (closers.starts_with(sign)) {
      closers.erase(0, 1);
    } else if (const std::size_t kind = opening.find(sign); kind != opening.npos) {
      closers.insert(0, 1, closing[kind]);
    }
  }
  return closers;
}

class Constructors {
 public:
  /// With `dropsGroups`, a parenthesis before a part is no mark of its constructor.
  Constructors(const Tokens& tokens, bool dropsGroups)
      : tokens_(tokens), dropsGroups_(dropsGroups) {}

  /// If the first λ starts at this token. `index` is the hole of a nameless variable.
  std::optional<DraftKeys> from(std::size_t outer, const std::string& index) const {
    const std::size_t inner = nextLike(outer);
    const std::size_t call = inner + (inner - outer);
    if (call >= tokens_.size()) return std::nullopt;
    const std::size_t name =
        std::mismatch(&tokens_[outer], &tokens_[inner], &tokens_[inner]).first - tokens_.data();
    const bool isNamed = name < inner;
    const std::size_t innerCall = nextLike(call);
    std::size_t variable = innerCall + (innerCall - call);
    if (variable >= tokens_.size()) return std::nullopt;
    if (tokens_[variable - 1] != tokens_[innerCall - 1]) --variable;
    const std::size_t first = nextVariable(variable, isNamed ? tokens_[name + inner - outer] : "");
    const std::size_t second = nextVariable(first + 1, isNamed ? tokens_[name] : "");
    if (second >= tokens_.size()) return std::nullopt;

    const std::string ofVariable = text(variable, first);
    const std::string ofCall = withoutGroup(text(call, innerCall));
    const std::string ofLambda = withoutGroup(
        isNamed ? text(outer, name) + "{name}" + text(name, inner).substr(tokens_[name].size())
                : text(outer, inner));
    const std::size_t closers = closersOf(ofVariable).size();
    const std::size_t nextOpening = second - (first - variable);
    if (first + 1 + closers > nextOpening) return std::nullopt;
    const std::string between =
        dropsGroups_ ? " "
                     : text(first + closers, nextOpening).substr(tokens_[first + closers].size());
    return DraftKeys{
        {"answer.names", "any"},
        {"answer.variable", ofVariable + (isNamed ? "{name}" : index) + closersOf(ofVariable)},
        {"answer.lambda", ofLambda + "{body}" + closersOf(ofLambda)},
        {"answer.apply", ofCall + "{function}" + between + "{argument}" + closersOf(ofCall)}};
  }

 private:
  std::size_t nextLike(std::size_t at) const {
    return std::find(tokens_.begin() + at + 1, tokens_.end(), tokens_[at]) - tokens_.begin();
  }
  /// The name, or without one any number.
  std::size_t nextVariable(std::size_t at, std::string_view name) const {
    const auto isIt = [&](std::string_view token) {
      return name.empty() ? isDigit(token[0]) : token == name;
    };
    while (at < tokens_.size() && !isIt(tokens_[at])) ++at;
    return at;
  }
  std::string text(std::size_t first, std::size_t end) const {
    return {std::to_address(tokens_[first].begin()), std::to_address(tokens_[end].begin())};
  }
  std::string withoutGroup(std::string opening) const {
    if (dropsGroups_ && opening.ends_with(" (")) opening.pop_back();
    return opening;
  }

  const Tokens& tokens_;
  bool dropsGroups_;
};

}  // namespace

std::vector<KnownGrammar> constructorsIn(std::string_view line) {
  const Tokens tokens = tokensOf(line);
  std::set<DraftKeys> drafts;
  std::vector<KnownGrammar> found;
  for (std::size_t start = 0; start < tokens.size(); ++start) {
    if (!isAsciiLetter(tokens[start][0]) ||
        std::count(tokens.begin(), tokens.begin() + start, tokens[start]) > 0)
      continue;
    for (const bool dropsGroups : {true, false}) {
      for (const char* index : {"{index}", "{index1}"}) {
        const std::optional<DraftKeys> keys = Constructors(tokens, dropsGroups).from(start, index);
        try {
          if (keys && drafts.insert(*keys).second) found.push_back(grammarOf(*keys));
        } catch (const ParseError&) {
          // They were no constructors.
        }
      }
    }
  }
  return found;
}

}  // namespace closurecheck::detail
