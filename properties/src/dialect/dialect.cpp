#include "closurecheck/dialect.h"

#include <algorithm>

#include "built_in.h"
#include "closurecheck/detail/files.h"
#include "closurecheck/detail/option_values.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/parse.h"
#include "keys.h"
#include "os/launcher.h"

namespace closurecheck {
namespace detail {
namespace {

constexpr std::int64_t dialectFormat = 1;
constexpr int mostExtended = 16;

std::string textOfDialect(const std::string& nameOrPath) {
  if (builtInFiles().contains(nameOrPath)) return std::string(builtInFiles().at(nameOrPath));
  if (fileExists(nameOrPath)) return readFile(nameOrPath);
  throw InvalidArgument("there is no file " + nameOrPath + ", and the built-in dialects are " +
                        joined(builtInDialects(), ", ") +
                        didYouMean(nameOrPath, builtInDialects()));
}

std::optional<TomlEntry> takeEntry(std::vector<TomlEntry>& entries, const std::string& key) {
  const auto found = std::find_if(entries.begin(), entries.end(),
                                  [&](const TomlEntry& entry) { return entry.key == key; });
  if (found == entries.end()) return std::nullopt;
  TomlEntry taken = std::move(*found);
  entries.erase(found);
  return taken;
}

/// The entries of a file, after those of all that it extends.
std::vector<TomlEntry> entriesOfDialect(std::string_view text, const std::string& file, int depth) {
  std::vector<TomlEntry> own = readToml(toUtf8(std::string(text), file), file);
  if (const auto format = takeEntry(own, "format");
      format && format->value != decltype(format->value)(dialectFormat))
    refuseEntry(*format, "this release reads dialect files of format 1 only");
  const std::optional<TomlEntry> extends = takeEntry(own, "extends");
  if (!extends) return own;
  const auto* base = std::get_if<std::string>(&extends->value);
  if (base == nullptr) refuseEntry(*extends, "it takes the name or the path of a dialect");
  if (depth == mostExtended) refuseEntry(*extends, "the dialects extend each other in a circle");
  const bool isBeside = !builtInFiles().contains(*base) && !base->starts_with('/');
  const std::string path = isBeside ? file.substr(0, file.rfind('/') + 1) + *base : *base;
  std::string baseText;
  try {
    baseText = textOfDialect(path);
  } catch (const Error& error) {
    refuseEntry(*extends, error.what());
  }
  std::vector<TomlEntry> all = entriesOfDialect(baseText, path, depth + 1);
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
}  // namespace detail

Dialect Dialect::load(const std::string& nameOrPath) {
  return parse(detail::textOfDialect(nameOrPath), nameOrPath);
}

Dialect Dialect::parse(std::string_view text, const std::string& file) {
  auto definition = std::make_shared<detail::DialectDefinition>(
      detail::definitionOf(detail::entriesOfDialect(text, file, 0)));
  definition->name = file;
  return Dialect(std::move(definition));
}

const std::string& Dialect::name() const { return definition_->name; }
const std::string& Dialect::description() const { return definition_->description; }

CheckOptions Dialect::options() const {
  CheckOptions options{.input = Input::Term};
  if (definition_->terms && definition_->terms->hasTypes()) options.scope = Scope().typed();
  for (const auto& [flag, value] : definition_->defaults)
    detail::checkOption(flag).read(options, value);
  options.dialect = *this;
  return options;
}

std::vector<std::string> Dialect::command() const {
  std::vector<std::string> programs;
  for (const std::vector<std::string>& command : definition_->commands) {
    if (detail::isInstalled(command.front())) return command;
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
