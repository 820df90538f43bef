#include "keys.h"

#include "closurecheck/detail/files.h"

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

}  // namespace

void refuseEntry(const TomlEntry& entry, const std::string& cause) {
  throw ParseError(entry.file, entry.position, entry.key + ": " + cause);
}

std::string textOfDialect(const std::string& nameOrPath, const BuiltInDialects& builtIn) {
  if (builtIn.contains(nameOrPath)) return std::string(builtIn.at(nameOrPath));
  if (fileExists(nameOrPath)) return readFile(nameOrPath);
  std::vector<std::string> names;
  for (const auto& [name, text] : builtIn) names.emplace_back(name);
  throw InvalidArgument("there is no file " + nameOrPath + ", and the built-in dialects are " +
                        joined(names, ", ") + didYouMean(nameOrPath, names));
}

std::vector<TomlEntry> entriesOfDialect(std::string_view text, const std::string& file,
                                        const BuiltInDialects& builtIn,
                                        std::vector<std::string>& files) {
  files.push_back(file);
  std::vector<TomlEntry> own = readToml(toUtf8(std::string(text), file), file);
  if (const auto format = takeEntry(own, "format");
      format && format->value != TomlValue(dialectFormat))
    refuseEntry(*format, "this release reads dialect files of format 1 only, written format = 1");
  const std::optional<TomlEntry> extends = takeEntry(own, "extends");
  if (!extends) return own;
  const auto* base = std::get_if<std::string>(&extends->value);
  if (base == nullptr) refuseEntry(*extends, "it takes the name or the path of a dialect");
  if (files.size() > mostExtended)
    refuseEntry(*extends, "the dialects extend each other in a circle");
  const bool isBeside = !builtIn.contains(*base) && !base->starts_with('/');
  const std::string path = isBeside ? file.substr(0, file.rfind('/') + 1) + *base : *base;
  std::string baseText;
  try {
    baseText = textOfDialect(path, builtIn);
  } catch (const Error& error) {
    refuseEntry(*extends, error.what());
  }
  std::vector<TomlEntry> all = entriesOfDialect(baseText, path, builtIn, files);
  // Another runtime must not stand in for the one that this file names.
  if (std::any_of(own.begin(), own.end(), [](auto& entry) { return entry.key == "command"; })) {
    std::erase_if(all, [](const TomlEntry& entry) {
      return entry.key == "other-commands" || entry.key == "package";
    });
  }
  all.insert(all.end(), own.begin(), own.end());
  return all;
}

}  // namespace closurecheck::detail
