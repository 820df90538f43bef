#include <algorithm>
#include <set>

#include "closurecheck/detail/dialects/definition.h"
#include "closurecheck/detail/replace.h"
#include "closurecheck/parse.h"

namespace closurecheck::detail {

namespace {

/// Reads the pattern of a key, or one of its list.
class FormReader {
 public:
  /// Each number stands for one way to take a pattern from each list.
  FormReader(Keys& keys, std::size_t number) : keys_(keys), number_(number) {}

  template <class Target>
  void read(const std::string& key, Target& target, Holes needed, Holes optional = {}) {
    constexpr std::size_t mostWays = 64;
    const std::vector<std::string> texts = keys_.list(key);
    keys_.with(key, [&](const TomlEntry& /*entry*/) {
      if (texts.empty()) throw InvalidArgument("the list is empty");
      target = Pattern(texts[number_ / ways_ % texts.size()], needed, optional);
      ways_ *= texts.size();
      if (ways_ > mostWays)
        throw InvalidArgument("the lists of patterns combine in more than " +
                              std::to_string(mostWays) + " ways");
    });
  }
  std::size_t ways() const { return ways_; }

 private:
  Keys& keys_;
  std::size_t number_;
  std::size_t ways_ = 1;
};

/// The keys that cases and answers have in common.
void readForms(Keys& keys, FormReader& forms, const std::string& table, TermGrammar& grammar) {
  const Holes ofVariable{Hole::Name, Hole::Index, Hole::IndexFromOne, Hole::Level};
  keys.pattern(table + "variable", grammar.variable, {}, ofVariable);
  const std::vector<Pattern::Piece>& pieces = grammar.variable.pieces();
  const bool isCounted = grammar.countsNamesakes() && pieces.size() == 3 &&
                         pieces[1].hole == Hole::Index && !trimmed(pieces[1].before).empty();
  keys.forbid(
      table + "variable", pieces.size() != 2 && !isCounted,
      "it takes one of {name}, {index}, {index1} and {level}, or a form like {name}@{index}");
  if (!grammar.hasNames() && grammar.lambda.has(Hole::Name))
    grammar.lambda = Pattern("\\{body}", {Hole::Body});
  forms.read(table + "lambda", grammar.lambda, {Hole::Body}, {Hole::Name, Hole::Level, Hole::Type});
  keys.forbid(
      table + "lambda", grammar.hasNames() && !grammar.lambda.has(Hole::Name),
      "{name} is missing; for de Bruijn terms, also set " + table + "variable = \"{index}\"");
  keys.forbid(table + "lambda", !grammar.hasNames() && grammar.lambda.has(Hole::Name),
              "it has {name}, but " + table + "variable has not");
  keys.forbid(table + "variable", grammar.hasNames() && !grammar.lambda.has(Hole::Name),
              "it has {name}, but " + table + "lambda has not");
  forms.read(table + "apply", grammar.apply, {Hole::Function, Hole::Argument});
  keys.pattern(table + "group", grammar.group, {Hole::Term});
}

TermGrammar grammarOfCases(Keys& keys, FormReader& forms) {
  TermGrammar terms;
  readForms(keys, forms, "", terms);
  const Holes ofBinder{terms.hasNames() ? Hole::Name : Hole::Level, Hole::Type};
  forms.read("let", terms.let, {Hole::Value, Hole::Body}, ofBinder);
  forms.read("let-statement", terms.letStatement, {Hole::Value, Hole::Body}, ofBinder);
  keys.pattern("return", terms.result, {Hole::Term});
  keys.forbid("let", terms.let && terms.hasNames() && !terms.let->has(Hole::Name),
              "{name} is missing");
  keys.forbid("let-statement", !terms.let || !terms.result, "it needs let and return as well");
  keys.flag("recursive-let", terms.isLetRecursive);
  keys.forbid("recursive-let", terms.isLetRecursive && !terms.hasNames(), "it needs names");
  keys.forbid("recursive-let", terms.isLetRecursive && terms.countsNamesakes(),
              "it cannot stand beside a variable with {name} and {index}");
  terms.groupsParts = keys.choice("parentheses", {"usual", "none"}) == 0;
  keys.text("type.base", terms.baseType);
  keys.pattern("type.arrow", terms.arrow, {Hole::From, Hole::To});
  return terms;
}

void readTerms(Keys& keys, DialectDefinition& dialect) {
  FormReader first(keys, 0);
  const TermGrammar terms = grammarOfCases(keys, first);
  for (std::size_t number = 1; number < first.ways(); ++number) {
    FormReader forms(keys, number);
    const TermGrammar& other = dialect.otherTerms.emplace_back(grammarOfCases(keys, forms));
    for (const char* key : {"lambda", "let"})
      keys.forbid(key, other.hasTypes() && !terms.hasTypes(),
                  "a pattern with {type} must come first");
  }
  keys.forbid("syntax", keys.hasAny({"variable", "lambda", "apply", "let"}),
              "it cannot stand beside variable, lambda, apply or let");
  if (!keys.hasAny({"syntax"})) dialect.terms = terms;

  keys.text("alphabet", dialect.alphabet);
  dialect.hasOwnAlphabet = keys.hasAny({"alphabet"});
  const std::set<char> letters(dialect.alphabet.begin(), dialect.alphabet.end());
  keys.forbid("alphabet",
              letters.size() != dialect.alphabet.size() || letters.size() < 4 ||
                  !std::all_of(letters.begin(), letters.end(), isAsciiLetter),
              "it takes four or more different letters from a to z and A to Z");
  for (const std::string& word : keys.list("reserved")) dialect.reserved.insert(word);
  dialect.bindsFree = keys.choice("free", {"sent", "bound"}) == 1;
  keys.forbid("free", dialect.bindsFree && !dialect.terms, "it cannot stand beside syntax");
  keys.patterns("case", dialect.cases, {Hole::Term});
  keys.forbid("case", dialect.cases.empty(), "the list is empty");
  keys.forbid("case", dialect.cases.size() > 1 && !dialect.terms,
              "beside syntax it takes one string");
}

/// Any of these keys says that the machine answers with numbers.
void readLiterals(Keys& keys, DialectDefinition& dialect) {
  keys.pattern("number", dialect.number, {Hole::Value});
  keys.pattern("add", dialect.add, {Hole::Left, Hole::Right});
  keys.pattern("subtract", dialect.subtract, {Hole::Left, Hole::Right});
  dialect.showsNumbers = dialect.number || dialect.add || dialect.subtract;
  const bool hasPatterns = dialect.showsNumbers;
  keys.flag("numbers", dialect.showsNumbers);
  keys.forbid("numbers", hasPatterns && !dialect.showsNumbers,
              "it cannot be false beside number, add or subtract");
  for (const char* key :
       {"answer.variable", "answer.lambda", "answer.apply", "answer-syntax", "free"})
    keys.forbid(key, dialect.showsNumbers,
                "it has no meaning for a machine that answers with numbers");
}

bool isInParentheses(const Pattern& form) {
  return form.opening().starts_with('(') && form.closing().ends_with(')');
}

void readAnswerGrammar(Keys& keys, DialectDefinition& dialect) {
  AnswerGrammar answers{dialect.terms.value_or(TermGrammar())};
  FormReader forms(keys, 0);
  readForms(keys, forms, "answer.", answers.terms);
  for (const char* key : {"answer.lambda", "answer.apply"})
    keys.forbid(key, keys.list(key).size() > 1, "it takes one string");
  // How a body ends belongs to the λ of the cases.
  if (keys.hasAny({"answer.lambda"})) answers.terms.result.reset();
  const TermGrammar& terms = answers.terms;
  const bool isStated = keys.hasAny({"answer.variable", "answer.lambda", "answer.apply"});
  const TomlEntry* names = keys.find("names");
  const bool sendsLetters = names != nullptr && names->value == TomlValue(std::string("letter"));
  answers.hasOneLetterNames = keys.choice("answer.names", {"any", "letter"}, sendsLetters) == 1;
  keys.text("answer.name-characters", answers.nameCharacters);
  answers.hasShortBodies = isInParentheses(terms.apply) &&
                           trimmed(terms.lambda.closing()).empty() &&
                           (keys.hasAny({"answer.apply"}) || !terms.groupsParts);
  keys.forbid("answer-syntax", isStated,
              "it cannot stand beside answer.variable, answer.lambda or answer.apply");
  const auto isLast = [](const Pattern& form, Hole hole) {
    return form.pieces().end()[-2].hole == hole;
  };
  const bool isRead =
      !dialect.showsNumbers && !keys.hasAny({"answer-syntax"}) && (isStated || dialect.terms);
  const std::string table = isStated ? "answer." : "";
  keys.forbid(table + "lambda", isRead && !isLast(terms.lambda, Hole::Body),
              "answers can be read only if {body} comes last; see answer.lambda");
  keys.forbid(table + "apply", isRead && !isLast(terms.apply, Hole::Argument),
              "answers can be read only if {argument} comes last; see answer.apply");
  if (isRead) dialect.answers = answers;
}

/// Throws InvalidArgument.
Term definedBy(const std::string& text, const std::map<std::string, Term>& earlier) {
  FreeNames names;
  try {
    return replaceFree(parseTerm(text, {.freeNames = &names}), [&](Index free, Index /*depth*/) {
      if (!names.contains(free)) throw InvalidArgument("it has a free variable");
      if (!earlier.contains(names.at(free)))
        throw InvalidArgument("nothing above it defines " + names.at(free));
      return earlier.at(names.at(free));
    });
  } catch (const ParseError& error) {
    throw InvalidArgument("at column " + std::to_string(error.position().column) +
                          " of the term, " + error.cause());
  }
}

}  // namespace

void readGrammars(Keys& keys, DialectDefinition& dialect) {
  readTerms(keys, dialect);
  readLiterals(keys, dialect);
  readAnswerGrammar(keys, dialect);
}

// The names that an evaluator prints for terms that it knows.

void readDefinitions(Keys& keys, DialectDefinition& dialect) {
  const std::string table = "answer.definitions";
  for (const TomlEntry* entry : keys.findAll(table)) {
    const std::string name = entry->key.substr(std::min(table.size() + 1, entry->key.size()));
    try {
      if (trimmed(name).empty()) throw InvalidArgument("it takes a table of names and their terms");
      dialect.definitions[name] =
          definedBy(Keys::held<std::string>(*entry, "a string"), dialect.definitions);
    } catch (const InvalidArgument& error) {
      refuseEntry(*entry, error.what());
    }
    dialect.reserved.insert(name);
    if (dialect.answers) dialect.answers->words.push_back(name);
  }
  bool hasNumerals = false;
  keys.flag("answer.numerals", hasNumerals);
  keys.forbid("answer.numerals",
              hasNumerals && !(dialect.answers && dialect.answers->terms.hasNames()),
              "it needs an answer.lambda with {name}");
  if (!dialect.answers) return;
  dialect.answers->hasNumerals = hasNumerals;
  std::stable_sort(dialect.answers->words.begin(), dialect.answers->words.end(),
                   [](const std::string& a, const std::string& b) { return a.size() > b.size(); });
}

}  // namespace closurecheck::detail
