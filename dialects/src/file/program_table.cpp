#include "closurecheck/detail/dialects/definition.h"
#include "closurecheck/detail/dialects/source.h"

namespace closurecheck::detail {
namespace {

constexpr std::uint64_t usualBatch = 100;

void readHelpers(Keys& keys, Connection& connection) {
  const std::string table = "program.helpers";
  for (const TomlEntry* entry : keys.findAll(table)) {
    if (entry->key == table) refuseEntry(*entry, "it is a table, with a key for each helper");
    const std::string word = entry->key.substr(table.size() + 1);
    std::erase_if(connection.helpers, [&](const auto& helper) { return helper.first == word; });
    if (entry->value == TomlValue(false)) continue;
    const auto* code = std::get_if<std::string>(&entry->value);
    if (code == nullptr) refuseEntry(*entry, "it takes a string, or false");
    connection.helpers.emplace_back(word, trimmed(*code));
  }
}

/// Programs always go in a file, with the dialect's own command.
Connection connectionOf(Keys& keys, const DialectDefinition& dialect) {
  Connection connection;
  connection.commands = dialect.commands;
  connection.environment = dialect.environment;
  connection.extension = dialect.extension;
  connection.place.marker = std::to_string(ProgramDialect::marker);
  connection.delivery = Delivery::File;
  connection.batch = usualBatch;
  keys.count("program.batch", connection.batch, 1);
  keys.text("program.prelude", connection.prelude);
  keys.text("program.epilogue", connection.epilogue);
  keys.patterns("program.ignore", connection.place.ignored, {}, {Hole::Any});
  std::optional<Pattern> between;
  keys.pattern("program.between", between, {Hole::Value});
  if (between) connection.between = between->filled(connection.place.marker);
  keys.pattern("program.guard", connection.guard, {Hole::Body});
  readHelpers(keys, connection);
  return connection;
}

}  // namespace

void readProgramTable(Keys& keys, const std::vector<TomlEntry>& entries,
                      DialectDefinition& dialect) {
  using namespace programs;
  keys.text("no-programs", dialect.whyNoPrograms);
  const auto first = std::find_if(entries.begin(), entries.end(), [](const TomlEntry& entry) {
    return entry.key.starts_with("program.");
  });
  if (first == entries.end()) return;
  // The value of a pure program is an answer like that to any other case.
  ProgramDialect table{source::readLanguage(keys, *first, dialect.showsNumbers),
                       dialect.showsNumbers ? Connection(dialect) : connectionOf(keys, dialect)};
  // A key that is misspelled would otherwise be blamed as missing.
  keys.refuseUnknown();
  takeInventory(table.language);
  table.language.alphabet = dialect.alphabet;
  table.language.reserved = dialect.reserved;
  table.language.isOnOneLine = table.connection.delivery == Delivery::Line;
  if (table.connection.between.empty() && !dialect.showsNumbers) {
    const Program marking(node(Form::Body, node(Form::Emit, number(ProgramDialect::marker))));
    table.connection.between = writeSource(marking, table.language, {}).text;
  }
  dialect.writesClosures = keys.hasAny({"lambda", "syntax", "case"});
  dialect.programs = std::move(table);
}

}  // namespace closurecheck::detail
