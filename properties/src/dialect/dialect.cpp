#include "closurecheck/dialect.h"

#include "definition.h"
#include "runners/src/os/launcher.h"

namespace closurecheck {

Dialect Dialect::load(const std::string& nameOrPath) {
  return parse(detail::textOfDialect(nameOrPath, detail::builtInFiles()), nameOrPath);
}

Dialect Dialect::parse(std::string_view text, const std::string& file) {
  auto definition = std::make_shared<detail::DialectDefinition>(
      detail::definitionOf(detail::entriesOfDialect(text, file, detail::builtInFiles())));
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
