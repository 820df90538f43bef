#include "closurecheck/detail/dialects/definition.h"

#include <algorithm>

#include "closurecheck/detail/runners/files.h"

namespace closurecheck::detail {

namespace {

constexpr std::int64_t dialectFormat = 1;
constexpr std::size_t mostExtended = 16;

std::optional<TomlEntry> takeEntry(std::vector<TomlEntry>& entries, const std::string& key) {
  const auto found = std::find_if(entries.begin(), entries.end(),
                                  [&](const TomlEntry& entry) { return entry.key == key; });
  if (found == entries.end()) return std::nullopt;
  TomlEntry taken = std::move(*found);
  entries.erase(found);
  return taken;
}

/// The entries of a file, after those of all that it extends. `files` gets the names of them all.
std::vector<TomlEntry> entriesOfDialect(std::string_view text, const std::string& file,
                                        std::vector<std::string>& files) {
  files.push_back(file);
  std::vector<TomlEntry> own = readToml(toUtf8(std::string(text), file), file);
  if (const auto format = takeEntry(own, "format");
      format && format->value != TomlValue(dialectFormat))
    refuseEntry(*format, "this release reads dialect files of format 1 only, written format = 1");
  const std::optional<TomlEntry> extends = takeEntry(own, "extends");
  if (!extends) return own;
  const auto* base = std::get_if<std::string>(&extends->value);
  if (base == nullptr || base->empty())
    refuseEntry(*extends, "it takes the name or the path of a dialect");
  if (files.size() > mostExtended)
    refuseEntry(*extends, "the dialects extend each other in a circle");
  const bool isBeside = !builtInFiles().contains(*base) && !base->starts_with('/');
  const std::string path = isBeside ? file.substr(0, file.rfind('/') + 1) + *base : *base;
  std::string baseText;
  try {
    baseText = textOfDialect(path);
  } catch (const Error& error) {
    refuseEntry(*extends, error.what());
  }
  std::vector<TomlEntry> all = entriesOfDialect(baseText, path, files);
  // Another runtime must not stand in for the one that this file names.
  if (std::any_of(own.begin(), own.end(), [](auto& entry) { return entry.key == "command"; })) {
    std::erase_if(all, [](const TomlEntry& entry) {
      return entry.key == "other-commands" || entry.key == "package";
    });
  }
  all.insert(all.end(), own.begin(), own.end());
  return all;
}

}  // namespace

std::vector<std::string> builtInNames() {
  std::vector<std::string> names;
  for (const auto& [name, text] : builtInFiles()) names.emplace_back(name);
  return names;
}

std::string textOfDialect(const std::string& nameOrPath) {
  const auto& builtIn = builtInFiles();
  if (builtIn.contains(nameOrPath)) return std::string(builtIn.at(nameOrPath));
  if (fileExists(nameOrPath)) return readFile(nameOrPath);
  const std::vector<std::string> names = builtInNames();
  throw InvalidArgument("there is no file " + nameOrPath + ", and the built-in dialects are " +
                        joined(names, ", ") + didYouMean(nameOrPath, names));
}

DialectDefinition readDialect(std::string_view text, const std::string& file,
                              const std::function<void(Keys&)>& readOwnKeys) {
  DialectDefinition dialect;
  dialect.name = file;
  const std::vector<TomlEntry> entries = entriesOfDialect(text, file, dialect.files);
  std::erase_if(dialect.files, [](const std::string& one) { return builtInFiles().contains(one); });
  Keys keys(entries);
  keys.text("description", dialect.description);
  keys.pattern("comment", dialect.comment, {Hole::Text});
  readOwnKeys(keys);
  readGrammars(keys, dialect);
  readDefinitions(keys, dialect);
  readConnection(keys, dialect);
  readProgramTable(keys, entries, dialect);
  keys.refuseUnknown();
  return dialect;
}

const ProgramDialect& programsOf(const DialectDefinition& dialect) {
  if (dialect.programs) return *dialect.programs;
  throw InvalidArgument("the dialect " + dialect.name + " cannot write programs: " +
                        (dialect.whyNoPrograms.empty()
                             ? "its file has no [program] table, which docs/languages.md describes"
                             : dialect.whyNoPrograms));
}

}  // namespace closurecheck::detail
