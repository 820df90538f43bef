// The syntaxes that evaluators are known to use, the likeliest first.

#include <climits>

#include "inquiry.h"

namespace closurecheck::detail {
namespace {

constexpr std::array namedLambdas{
    "\\{name}.{body}",       "λ{name}.{body}",         "\\{name} -> {body}",
    "lambda {name}. {body}", "fun {name} -> {body}",   "(lambda ({name}) {body})",
    "{name} => {body}",      "fn {name} => {body}",    "\\{name} . {body}",
    "L{name}.{body}",        "^{name}.{body}",         "/{name}.{body}",
    "λ{name} -> {body}",     "\\{name} => {body}",     "fun {name} => {body}",
    "lambda {name}: {body}", "(lambda {name} {body})", "\\{name} {body}",
    "λ{name} → {body}",      "{name} -> {body}",       "fn {name}. {body}",
    "&{name}.{body}",        "@{name}.{body}",         "%{name}.{body}",
    "#{name}.{body}",        "!{name}.{body}",         "${name}.{body}",
    "\\{name}, {body}",      "\\{name}: {body}",       "|{name}| {body}",
    "[{name}] {body}",       "(λ ({name}) {body})",    "λ{name} ↦ {body}",
    "lam {name}. {body}"};
constexpr std::array namelessLambdas{"\\{body}", "λ{body}",  "\\.{body}",
                                     "λ.{body}", "L {body}", "[{body}]"};
constexpr const char* bracketedApply = "({function} {argument})";

/// Usual parentheses, all of them, those of applications alone, and those with the usual ones.
std::vector<DraftKeys> bracketings(const std::string& lambda) {
  const DraftKeys apply{{"apply", bracketedApply}};
  if (lambda.starts_with('(')) return {{{"lambda", lambda}, *apply.begin()}};
  return {{{"lambda", lambda}},
          {{"lambda", "(" + lambda + ")"}, *apply.begin()},
          {{"lambda", lambda}, *apply.begin(), {"parentheses", "none"}},
          {{"lambda", lambda}, *apply.begin()}};
}

std::vector<KnownGrammar> allAnswerGrammars() {
  std::vector<KnownGrammar> all;
  const auto add = [&](const char* lambda, const DraftKeys& variable) {
    const DraftKeys oneLetter{{"answer.names", "letter"}};
    const DraftKeys bracketed{{"answer.apply", bracketedApply}};
    for (const DraftKeys& names : {DraftKeys{{"answer.names", "any"}}, oneLetter}) {
      for (const DraftKeys& apply : {DraftKeys(), bracketed}) {
        const Guess guess =
            Guess{.keys = {{"answer.lambda", lambda}}}.with(variable).with(names).with(apply);
        all.push_back(grammarOf(guess.keys));
      }
    }
  };
  for (const char* lambda : namedLambdas) add(lambda, {{"answer.variable", "{name}"}});
  for (const char* lambda : namelessLambdas) {
    for (const char* index : {"{index}", "{index1}"}) add(lambda, {{"answer.variable", index}});
  }
  return all;
}

}  // namespace

KnownGrammar grammarOf(const DraftKeys& keys) {
  return {keys, Guess{.keys = keys}.options({}).dialect->detailDefinition()->answers.value()};
}

std::vector<Syntax> ownSyntaxes() {
  return {{Notation::DeBruijn}, {Notation::Named},   {Notation::Named, 0, true},
          {Notation::Json},     {Notation::Sexp},    {Notation::DeBruijn, 1},
          {Notation::Json, 1},  {Notation::Sexp, 1}, {Notation::Blc}};
}

std::vector<Guess> guessesInOwnSyntax() {
  std::vector<Guess> guesses;
  for (const Syntax syntax : ownSyntaxes()) {
    guesses.push_back(
        Guess().with(Setting{"--syntax", name(syntax)}).with(Setting{"--input", "term"}));
    guesses.push_back(guesses.back().without("--input"));
  }
  return guesses;
}

std::vector<Guess> guessesInDialect() {
  // Each is weighed by how far down its lists it is, so that no list has to be gone through first.
  std::multimap<std::size_t, Guess> byOddness;
  const auto around = [](const char* text) { return DraftKeys::value_type("case", text); };
  const DraftKeys::value_type inFile("send", "file");
  const std::vector<DraftKeys> deliveries{{},
                                          {around("{term};")},
                                          {inFile},
                                          {{"send", "argument"}},
                                          {around("? {term}")},
                                          {inFile, around("{term};")},
                                          {around("eval {term}")},
                                          {around(":eval {term}")},
                                          {around("evaluate {term}")},
                                          {around("{term};;")},
                                          {around("{term}.")},
                                          {around("run {term}")},
                                          {around("reduce {term}")},
                                          {around("print {term}")},
                                          {around("normalize {term}")},
                                          {around(":e {term}")},
                                          {around("{term}?")}};
  const auto add = [&](std::size_t place, const std::string& lambda, const DraftKeys& variable) {
    std::size_t way = 0;
    for (const DraftKeys& brackets : bracketings(lambda)) {
      ++way;
      for (std::size_t i = 0; i < deliveries.size(); ++i) {
        byOddness.emplace((place + 2) * way * (i + 1),
                          Guess{.keys = brackets}.with(variable).with(deliveries.at(i)));
      }
    }
  };
  for (std::size_t i = 0; i < namedLambdas.size(); ++i) add(i, namedLambdas.at(i), {});
  // Where names are single letters, a blank may be no part of a term.
  constexpr std::size_t oddnessOfNoBlanks = 9;
  for (std::size_t i = 0; i < 2; ++i) {
    const DraftKeys keys{{"lambda", namedLambdas.at(i)}, {"apply", "{function}{argument}"}};
    byOddness.emplace(oddnessOfNoBlanks * (i + 1), Guess{.keys = keys});
  }
  for (std::size_t i = 0; i < namelessLambdas.size(); ++i) {
    for (const char* index : {"{index}", "{index1}"})
      add(namelessLambdas.size() + i, namelessLambdas.at(i), {{"variable", index}});
  }
  std::vector<Guess> guesses;
  for (const auto& [oddness, guess] : byOddness) guesses.push_back(guess);
  return guesses;
}

std::vector<Guess> guessesFromHelp(const std::string& said) {
  constexpr std::size_t mostCommands = 4;
  constexpr std::size_t likelyLambdas = 4;
  const std::set<std::string> holes{"term", "expr", "expression", "exp", "lambda-term"};
  std::vector<std::string> commands;
  std::string before;
  for (const std::string& word : wordsIn(said)) {
    std::string hole;
    for (const unsigned char letter : word) {
      if (isAsciiLetter(letter) || letter == '-') hole += static_cast<char>(std::tolower(letter));
    }
    // In lower case and without brackets it is a word of a sentence.
    const bool isHole = holes.contains(hole) && !word.starts_with(hole);
    std::erase_if(before, [](unsigned char c) {
      return c == '\'' || c == '"' || c == '`' || c == '{' || c > SCHAR_MAX;
    });
    if (isHole && !before.empty() && commands.size() < mostCommands &&
        std::count(commands.begin(), commands.end(), before) == 0)
      commands.push_back(before);
    before = word;
  }
  std::vector<Guess> guesses;
  for (std::size_t i = 0; i < likelyLambdas; ++i) {
    for (const std::string& command : commands)
      guesses.push_back({.keys = {{"lambda", namedLambdas.at(i)}, {"case", command + " {term}"}}});
  }
  return guesses;
}

std::vector<const KnownGrammar*> answerGrammarsFor(std::string_view line) {
  static const std::vector<KnownGrammar> all = allAnswerGrammars();
  std::vector<const KnownGrammar*> found;
  for (const KnownGrammar& known : all) {
    const std::vector<Pattern::Piece>& pieces = known.grammar.terms.lambda.pieces();
    if (std::all_of(pieces.begin(), pieces.end(), [&](const Pattern::Piece& piece) {
          const std::string_view mark = trimmed(piece.before);
          return line.find(mark.substr(0, mark.find(' '))) != std::string::npos;
        }))
      found.push_back(&known);
  }
  return found;
}

}  // namespace closurecheck::detail
