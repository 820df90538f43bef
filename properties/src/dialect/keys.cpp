#include "keys.h"

#include <map>
#include <sstream>

#include "closurecheck/detail/option_values.h"
#include "closurecheck/detail/text.h"

namespace closurecheck::detail {
namespace {

/// The entries of a dialect. It remembers which keys were asked for, and those are the known ones.
class Keys {
 public:
  explicit Keys(const std::vector<TomlEntry>& entries) {
    for (const TomlEntry& entry : entries) entries_[entry.key] = &entry;
  }

  const TomlEntry* find(const std::string& key) {
    known_.push_back(key);
    return entries_.contains(key) ? entries_.at(key) : nullptr;
  }
  bool hasAny(std::initializer_list<const char*> keys) const {
    return std::any_of(keys.begin(), keys.end(), [&](auto key) { return entries_.contains(key); });
  }

  /// Has `use` take the key's entry, if there is one, and blames the entry for what it throws.
  template <class Use>
  void with(const std::string& key, Use use) {
    const TomlEntry* entry = find(key);
    try {
      if (entry != nullptr) use(*entry);
    } catch (const InvalidArgument& error) {
      refuseEntry(*entry, error.what());
    }
  }
  /// Blames a key that is there.
  void forbid(const std::string& key, bool isWrong, const std::string& cause) {
    if (const TomlEntry* entry = find(key); entry != nullptr && isWrong) refuseEntry(*entry, cause);
  }

  void text(const std::string& key, std::string& target) {
    with(key, [&](const TomlEntry& entry) { target = held<std::string>(entry, "a string"); });
  }
  void flag(const std::string& key, bool& target) {
    with(key, [&](const TomlEntry& entry) { target = held<bool>(entry, "true or false"); });
  }
  void count(const std::string& key, std::uint64_t& target, std::int64_t least) {
    with(key, [&](const TomlEntry& entry) {
      const auto number = held<std::int64_t>(entry, "a whole number");
      if (number < least) throw InvalidArgument("must be at least " + std::to_string(least));
      target = number;
    });
  }
  /// The place of the value among `names`, or `otherwise`.
  std::size_t choice(const std::string& key, const std::vector<std::string>& names,
                     std::size_t otherwise = 0) {
    with(key, [&](const TomlEntry& entry) {
      otherwise = readChoice("it", held<std::string>(entry, "a string"), names);
    });
    return otherwise;
  }
  /// One string stands for a list of one.
  std::vector<std::string> list(const std::string& key) {
    std::vector<std::string> texts;
    with(key, [&](const TomlEntry& entry) {
      const auto* one = std::get_if<std::string>(&entry.value);
      texts = one != nullptr ? std::vector{*one}
                             : held<std::vector<std::string>>(entry, "a string or a list of them");
    });
    return texts;
  }
  template <class Target>
  void pattern(const std::string& key, Target& target, const std::vector<Hole>& needed,
               const std::vector<Hole>& optional = {}) {
    with(key, [&](const TomlEntry& entry) {
      target = Pattern(held<std::string>(entry, "a string"), needed, optional);
    });
  }
  void patterns(const std::string& key, std::vector<Pattern>& target,
                const std::vector<Hole>& needed, const std::vector<Hole>& optional = {}) {
    with(key, [&](const TomlEntry& /*entry*/) {
      target.clear();
      for (const std::string& one : list(key)) {
        if (trimmed(one).empty()) throw InvalidArgument("a pattern cannot be blank");
        target.emplace_back(trimmed(one), needed, optional);
      }
    });
  }

  void refuseUnknown() const {
    for (const auto& [key, entry] : entries_) {
      if (std::find(known_.begin(), known_.end(), key) != known_.end()) continue;
      const std::string last = key.substr(key.rfind('.') + 1);
      const bool isInWrongTable = std::find(known_.begin(), known_.end(), last) != known_.end();
      refuseEntry(*entry, "there is no such key" +
                              (isInWrongTable ? "; " + last + " belongs above the first [table]"
                                              : didYouMean(key, known_)));
    }
  }

  template <class Wanted>
  static Wanted held(const TomlEntry& entry, const std::string& kind) {
    if (const auto* value = std::get_if<Wanted>(&entry.value)) return *value;
    throw InvalidArgument("it takes " + kind);
  }

 private:
  std::map<std::string, const TomlEntry*> entries_;
  std::vector<std::string> known_;
};

std::vector<std::string> wordsIn(const std::string& line) {
  std::istringstream words(line);
  return {std::istream_iterator<std::string>(words), {}};
}

void readRunning(Keys& keys, DialectDefinition& dialect) {
  keys.text("description", dialect.description);
  keys.text("package", dialect.package);
  keys.with("command", [&](const TomlEntry& entry) {
    const auto* line = std::get_if<std::string>(&entry.value);
    dialect.commands = {line != nullptr ? wordsIn(*line) : keys.list("command")};
    if (dialect.commands[0].empty()) throw InvalidArgument("it names no program");
  });
  for (const std::string& line : keys.list("other-commands")) {
    dialect.commands.push_back(wordsIn(line));
    keys.forbid("other-commands", dialect.commands.back().empty(), "one of them is blank");
  }
  dialect.environment = keys.list("environment");
  for (const std::string& setting : dialect.environment)
    keys.forbid("environment", setting.find('=') == std::string::npos, "it takes NAME=value");
  for (const Dimension dimension : allDimensions) {
    constexpr std::int64_t leastLimit = 4;
    keys.count("limits." + std::string(name(dimension)), dialect.limits[dimension], leastLimit);
  }
}

std::string textOfOption(const TomlEntry& entry) {
  if (const auto* whole = std::get_if<std::int64_t>(&entry.value)) return std::to_string(*whole);
  if (const auto* number = std::get_if<double>(&entry.value)) return std::to_string(*number);
  return Keys::held<std::string>(entry, "a string or a number");
}

void readDefaults(Keys& keys, DialectDefinition& dialect) {
  CheckOptions tried;
  for (const Option& option : checkOptionTable()) {
    if (option.traits.isOfOneRun) continue;
    keys.with(option.flag.substr(2), [&](const TomlEntry& entry) {
      const bool isSwitch = option.valueName.empty();
      if (isSwitch && !Keys::held<bool>(entry, "true or false")) return;
      dialect.defaults.push_back({option.flag, isSwitch ? "" : textOfOption(entry)});
      option.read(tried, dialect.defaults.back().value);
    });
  }
}

/// The keys that cases and answers have in common.
void readForms(Keys& keys, const std::string& table, TermSpelling& spelling) {
  const std::vector ofVariable{Hole::Name, Hole::Index, Hole::IndexFromOne, Hole::Level};
  keys.pattern(table + "variable", spelling.variable, {}, ofVariable);
  keys.forbid(table + "variable", spelling.variable.pieces().size() != 2,
              "it takes one of {name}, {index}, {index1} and {level}");
  if (!spelling.hasNames() && spelling.lambda.has(Hole::Name))
    spelling.lambda = Pattern("\\{body}", {Hole::Body});
  keys.pattern(table + "lambda", spelling.lambda, {Hole::Body},
               {Hole::Name, Hole::Level, Hole::Type});
  keys.forbid(
      table + "lambda", spelling.hasNames() && !spelling.lambda.has(Hole::Name),
      "{name} is missing; for de Bruijn terms, also set " + table + "variable = \"{index}\"");
  keys.forbid(table + "lambda", !spelling.hasNames() && spelling.lambda.has(Hole::Name),
              "it has {name}, but " + table + "variable has not");
  keys.forbid(table + "variable", spelling.hasNames() && !spelling.lambda.has(Hole::Name),
              "it has {name}, but " + table + "lambda has not");
  keys.pattern(table + "apply", spelling.apply, {Hole::Function, Hole::Argument});
  keys.pattern(table + "group", spelling.group, {Hole::Term});
}

void readTerms(Keys& keys, DialectDefinition& dialect) {
  TermSpelling terms;
  readForms(keys, "", terms);
  const std::vector ofBinder{terms.hasNames() ? Hole::Name : Hole::Level, Hole::Type};
  keys.pattern("let", terms.let, {Hole::Value, Hole::Body}, ofBinder);
  keys.pattern("let-statement", terms.letStatement, {Hole::Value, Hole::Body}, ofBinder);
  keys.pattern("return", terms.result, {Hole::Term});
  keys.forbid("let", terms.let && terms.hasNames() && !terms.let->has(Hole::Name),
              "{name} is missing");
  keys.forbid("let-statement", !terms.let || !terms.result, "it needs let and return as well");
  keys.flag("recursive-let", terms.isLetRecursive);
  keys.forbid("recursive-let", terms.isLetRecursive && !terms.hasNames(), "it needs names");
  terms.groupsParts = keys.choice("parentheses", {"usual", "none"}) == 0;
  keys.text("type.base", terms.baseType);
  keys.pattern("type.arrow", terms.arrow, {Hole::From, Hole::To});
  keys.forbid("syntax", keys.hasAny({"variable", "lambda", "apply", "let"}),
              "it cannot stand beside variable, lambda, apply or let");
  if (!keys.hasAny({"syntax"})) dialect.terms = terms;

  keys.text("alphabet", dialect.alphabet);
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

void readAnswerSpelling(Keys& keys, DialectDefinition& dialect) {
  AnswerSpelling answers{dialect.terms.value_or(TermSpelling())};
  readForms(keys, "answer.", answers.terms);
  // How a body ends belongs to the λ of the cases.
  if (keys.hasAny({"answer.lambda"})) answers.terms.result.reset();
  const TermSpelling& terms = answers.terms;
  const bool isStated = keys.hasAny({"answer.variable", "answer.lambda", "answer.apply"});
  const TomlEntry* names = keys.find("names");
  const bool sendsLetters =
      names != nullptr && names->value == decltype(TomlEntry::value)(std::string("letter"));
  answers.hasOneLetterNames = keys.choice("answer.names", {"any", "letter"}, sendsLetters) == 1;
  keys.text("answer.name-characters", answers.nameCharacters);
  answers.hasShortBodies = isInParentheses(terms.apply) &&
                           trimmed(terms.lambda.closing()).empty() &&
                           (keys.hasAny({"answer.apply"}) || !terms.groupsParts);
  keys.forbid("answer-syntax", isStated, "it cannot stand beside answer.lambda and its kin");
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

void readPlace(Keys& keys, AnswerPlace& place) {
  std::vector<Pattern> one;
  keys.patterns("answer.line", one, {Hole::Term}, {Hole::Any});
  keys.forbid("answer.line", one.size() != 1, "it takes one string");
  if (!one.empty()) place.line = one.front();
  keys.patterns("answer.error", place.errors, {}, {Hole::Any});
  keys.patterns("answer.declined", place.declines, {}, {Hole::Any});
  keys.patterns("answer.ignore", place.ignored, {}, {Hole::Any});
  keys.pattern("answer.until", place.until, {}, {Hole::Any});
  keys.text("answer.prompt", place.prompt);
  place.prompt = std::string(trimmed(place.prompt));
  keys.text("answer.separator", place.separator);
  keys.count("answer.banner", place.bannerLines, 0);
  keys.flag("answer.echo", place.echoes);
  keys.flag("answer.wraps", place.wraps);
  place.takesLast = keys.choice("answer.pick", {"first", "last"}) == 1;
}

void readDelivery(Keys& keys, DialectDefinition& dialect) {
  keys.text("prelude", dialect.prelude);
  keys.text("epilogue", dialect.epilogue);
  keys.text("loop", dialect.loop);
  keys.text("extension", dialect.extension);
  keys.forbid("extension", dialect.extension.find('/') != std::string::npos, "it cannot hold /");
  keys.pattern("comment", dialect.comment, {Hole::Text});
  const bool isFile = !dialect.prelude.empty() && dialect.loop.empty();
  dialect.delivery =
      static_cast<Delivery>(keys.choice("send", {"line", "file", "argument"}, isFile ? 1 : 0));
  keys.forbid("send", !dialect.loop.empty() && dialect.delivery != Delivery::Line,
              "a loop reads its cases as lines");
  keys.forbid("send", isFile && dialect.delivery != Delivery::File,
              "a prelude goes in a file, with the cases or with a loop");
  dialect.setup = joined(keys.list("setup"), "\n");
  keys.forbid("setup", dialect.delivery != Delivery::Line, "it needs cases that are sent as lines");
  keys.count("batch", dialect.batch, 1);
  keys.forbid("batch", dialect.batch > 1 && dialect.delivery == Delivery::Argument,
              "an argument holds one case");

  // Linux passes no argument longer than 128 KB.
  constexpr std::uint64_t longestArgument = 100'000;
  if (dialect.delivery == Delivery::Argument)
    dialect.limits[Dimension::Text] = std::min(dialect.limits[Dimension::Text], longestArgument);

  const AnswerPlace& place = dialect.place;
  const bool seesEnd =
      place.until || !place.prompt.empty() ||
      (dialect.batch == 1 && (dialect.delivery != Delivery::Line || keys.hasAny({"one-shot"})));
  const std::string needsEnd =
      "the end of an answer must show: add answer.prompt, answer.until or one-shot = true";
  keys.forbid("answer.pick", place.takesLast && !seesEnd, needsEnd);
  keys.forbid("answer.wraps", place.wraps && !seesEnd, needsEnd);
}

}  // namespace

void refuseEntry(const TomlEntry& entry, const std::string& cause) {
  throw ParseError(entry.file, entry.position, entry.key + ": " + cause);
}

DialectDefinition definitionOf(const std::vector<TomlEntry>& entries) {
  Keys keys(entries);
  DialectDefinition dialect;
  readRunning(keys, dialect);
  readDefaults(keys, dialect);
  readTerms(keys, dialect);
  readAnswerSpelling(keys, dialect);
  readPlace(keys, dialect.place);
  readDelivery(keys, dialect);
  keys.refuseUnknown();
  return dialect;
}

}  // namespace closurecheck::detail
