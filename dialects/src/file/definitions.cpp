// The names that an evaluator prints for terms that it knows.

#include "closurecheck/detail/replace.h"
#include "closurecheck/parse.h"
#include "key_groups.h"

namespace closurecheck::detail {
namespace {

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
