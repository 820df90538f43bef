#include "closurecheck/dialect.h"

#include "closurecheck/detail/passages.h"
#include "closurecheck/detail/program_drafts.h"
#include "closurecheck/detail/user_files.h"
#include "closurecheck/program_text.h"
#include "definition.h"
#include "runners/src/os/launcher.h"
#include "source/writer.h"

namespace closurecheck::detail {
namespace {

void requireFeatures(const Dialect& dialect, const Program& program) {
  if (const auto lacking = program.features() & dialect.lacks(); !lacking.empty())
    throw InvalidArgument("the dialect " + dialect.name() + " cannot write " + name(lacking));
}

bool keepsTailCalls(const Dialect& dialect, const Program& program) {
  return dialect.options().programs.tailCalls &&
         source::hasTailChain(programs::detail::execute(program));
}

void readLimitsOfClosures(Keys& keys, DialectDefinition& dialect) {
  readLimits(keys, "limits.", dialect.limits);
  // Linux passes no argument longer than 128 KB.
  constexpr std::uint64_t longestArgument = 100'000;
  if (dialect.delivery == Delivery::Argument)
    dialect.limits[Dimension::Text] = std::min(dialect.limits[Dimension::Text], longestArgument);
}

std::string textOfOption(const TomlEntry& entry) {
  if (const auto* whole = std::get_if<std::int64_t>(&entry.value)) return std::to_string(*whole);
  if (const auto* number = std::get_if<double>(&entry.value)) return std::to_string(*number);
  return Keys::held<std::string>(entry, "a string or a number");
}

void readDefaults(Keys& keys, DialectDefinition& dialect) {
  CheckOptions tried;
  for (const Option& option : checkOptionTable()) {
    if (option.traits.isOfOneRun) {
      keys.forbid(option.flag.substr(2), true,
                  "it belongs to one run, so give it as " + option.flag);
      continue;
    }
    keys.with(option.flag.substr(2), [&](const TomlEntry& entry) {
      const bool isSwitch = option.valueName.empty();
      if (isSwitch && !Keys::held<bool>(entry, "true or false")) return;
      dialect.defaults.push_back({option.flag, isSwitch ? "" : textOfOption(entry)});
      option.read(tried, dialect.defaults.back().value);
      requireInRange(tried);
      programs::detail::validate(tried.programs);
    });
  }
}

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
                  !std::all_of(letters.begin(), letters.end(),
                               [](unsigned char letter) { return std::isalpha(letter) != 0; }),
              "it takes four or more different letters from a to z and A to Z");
  for (const std::string& word : keys.list("reserved")) dialect.reserved.insert(word);
  dialect.bindsFree = keys.choice("free", {"sent", "bound"}) == 1;
  keys.forbid("free", dialect.bindsFree && !dialect.terms, "it cannot stand beside syntax");
  keys.patterns("case", dialect.cases, {Hole::Term});
  keys.forbid("case", dialect.cases.empty(), "the list is empty");
  keys.forbid("case", dialect.cases.size() > 1 && !dialect.terms,
              "beside syntax it takes one string");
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
  const bool isRead = !keys.hasAny({"answer-syntax"}) && (isStated || dialect.terms);
  const std::string table = isStated ? "answer." : "";
  keys.forbid(table + "lambda", isRead && !isLast(terms.lambda, Hole::Body),
              "answers can be read only if {body} comes last; see answer.lambda");
  keys.forbid(table + "apply", isRead && !isLast(terms.apply, Hole::Argument),
              "answers can be read only if {argument} comes last; see answer.apply");
  if (isRead) dialect.answers = answers;
}

DialectDefinition definitionOf(const std::vector<TomlEntry>& entries) {
  Keys keys(entries);
  DialectDefinition dialect;
  keys.text("description", dialect.description);
  keys.pattern("comment", dialect.comment, {Hole::Text});
  readDefaults(keys, dialect);
  readTerms(keys, dialect);
  readAnswerGrammar(keys, dialect);
  readDefinitions(keys, dialect);
  readConnection(keys, dialect);
  readLimitsOfClosures(keys, dialect);
  readProgramTable(keys, entries, dialect);
  keys.refuseUnknown();
  return dialect;
}

/// Text from a machine that can end no comment of any language.
std::string harmless(std::string text) {
  constexpr std::string_view signs = " _.,:;=<>()-";
  for (char& letter : text) {
    if (std::isalnum(static_cast<unsigned char>(letter)) == 0 &&
        signs.find(letter) == std::string_view::npos)
      letter = '?';
  }
  return text;
}

const ProgramDialect& programsOf(const DialectDefinition& dialect) {
  if (dialect.programs) return *dialect.programs;
  throw InvalidArgument("the dialect " + dialect.name + " cannot write programs: " +
                        (dialect.whyNoPrograms.empty()
                             ? "its file has no [program] table, which docs/languages.md describes"
                             : dialect.whyNoPrograms));
}

}  // namespace

void readLimits(Keys& keys, const std::string& table, Extent& limits) {
  constexpr std::int64_t leastLimit = 4;
  for (const Dimension dimension : allDimensions)
    keys.count(table + std::string(name(dimension)), limits[dimension], leastLimit);
}

CheckOptions withDialectDefaults(CheckOptions options) {
  if (!options.dialect) return options;
  const DialectDefinition& dialect = *options.dialect->detailDefinition();
  std::vector<Setting> defaults{{"--input", "term"}};
  if (dialect.terms && dialect.terms->hasTypes()) defaults.push_back({"--typed"});
  if (dialect.programs)
    defaults.push_back({"--cases", dialect.writesClosures ? "all" : "programs"});
  defaults.insert(defaults.end(), dialect.defaults.begin(), dialect.defaults.end());
  const CheckOptions given = options;
  for (const auto& [flag, value] : defaults) {
    if (const Option& option = checkOption(flag); !option.isStated(given))
      option.read(options, value);
  }
  return options;
}

std::string DialectDefinition::notesOn(const std::string& shouldPrint,
                                       const std::string& prints) const {
  if (!comment) return "";
  return comment->filled("Should print  " + shouldPrint) + "\n" +
         comment->filled("Prints        " + harmless(prints)) + "\n";
}

std::string DialectDefinition::sealOn(const std::string& file) const {
  return comment ? comment->filled(sealFor(file)) + "\n" : "";
}

}  // namespace closurecheck::detail

namespace closurecheck {

Dialect Dialect::load(const std::string& nameOrPath) {
  return parse(detail::textOfDialect(nameOrPath, detail::builtInFiles()), nameOrPath);
}

Dialect Dialect::parse(std::string_view text, const std::string& file) {
  std::vector<std::string> files;
  auto definition = std::make_shared<detail::DialectDefinition>(
      detail::definitionOf(detail::entriesOfDialect(text, file, detail::builtInFiles(), files)));
  definition->name = file;
  std::erase_if(files, [](const std::string& one) { return detail::builtInFiles().contains(one); });
  definition->files = std::move(files);
  return Dialect(std::move(definition));
}

const std::string& Dialect::name() const { return definition_->name; }
const std::string& Dialect::description() const { return definition_->description; }

CheckOptions Dialect::options() const { return detail::withDialectDefaults({.dialect = *this}); }

bool Dialect::writesClosures() const { return definition_->writesClosures; }
bool Dialect::writesPrograms() const { return definition_->programs.has_value(); }
programs::Features Dialect::lacks() const {
  return detail::programsOf(*definition_).language.lacks;
}

std::string Dialect::source(const std::vector<Program>& programs, Random* random,
                            bool uniqueNames) const {
  const detail::ProgramDialect& table = detail::programsOf(*definition_);
  std::vector<std::string> texts;
  for (const Program& program : programs) {
    detail::requireFeatures(*this, program);
    texts.push_back(writeSource(program, table.language,
                                {{}, !uniqueNames, detail::keepsTailCalls(*this, program)}, random)
                        .text);
  }
  return table.connection.fileOf(texts);
}

std::string Dialect::sourceOfText(std::string_view text, const std::string& file) const {
  const detail::ProgramDialect& table = detail::programsOf(*definition_);
  const std::string decoded = detail::toUtf8(std::string(text), file);
  std::vector<std::string> texts;
  for (const auto& [stored, line] : detail::passagesOf(decoded, file)) {
    programs::Reader reader(std::string(stored), file, line);
    const Program program = reader.only();
    try {
      detail::requireFeatures(*this, program);
      texts.push_back(
          writeAsNoted(program, table.language, stored, detail::keepsTailCalls(*this, program))
              .text);
    } catch (const Error& error) {
      throw ParseError(file, reader.position(), error.what());
    }
  }
  return table.connection.fileOf(texts);
}

std::vector<std::string> Dialect::command() const {
  std::vector<std::string> programs;
  for (const std::vector<std::string>& command : definition_->commands) {
    if (detail::pathOfProgram(command.front())) return command;
    programs.push_back(command.front());
  }
  if (programs.empty())
    throw InvalidArgument("the dialect " + name() + " has no command, so one must be given");
  const std::string& package = definition_->package;
  throw Error("the dialect " + name() + " needs " + detail::joined(programs, " or ") +
              ", which is not installed" +
              (package.empty() ? "" : ". On Debian: apt-get install " + package));
}

std::vector<std::string> builtInDialects() {
  std::vector<std::string> names;
  for (const auto& [name, text] : detail::builtInFiles()) names.emplace_back(name);
  return names;
}

std::string_view builtInDialectFile(std::string_view name) {
  const std::vector<std::string> names = builtInDialects();
  return detail::builtInFiles().at(
      names.at(detail::readChoice("dialect", std::string(name), names)));
}

}  // namespace closurecheck
