#include "closurecheck/dialect.h"

#include "closurecheck/detail/dialects/source.h"
#include "closurecheck/detail/loaded_dialect.h"
#include "closurecheck/detail/passages.h"
#include "closurecheck/detail/program_drafts.h"
#include "closurecheck/detail/runners/launcher.h"
#include "closurecheck/program_text.h"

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

std::string textOfOption(const TomlEntry& entry) {
  if (const auto* whole = std::get_if<std::int64_t>(&entry.value)) return std::to_string(*whole);
  if (const auto* number = std::get_if<double>(&entry.value)) return std::to_string(*number);
  return Keys::held<std::string>(entry, "a string or a number");
}

void readLimits(Keys& keys, const std::string& table, Extent& limits) {
  constexpr std::int64_t leastLimit = 4;
  for (const Dimension dimension : allDimensions)
    keys.count(table + std::string(name(dimension)), limits[dimension], leastLimit);
}

void readDefaults(Keys& keys, LoadedDialect& dialect) {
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

}  // namespace

CheckOptions withDialectDefaults(CheckOptions options) {
  if (!options.dialect) return options;
  const LoadedDialect& dialect = *options.dialect->detailDefinition();
  std::vector<Setting> defaults{{"--input", "term"}};
  if (dialect.terms && dialect.terms->hasTypes()) defaults.push_back({"--typed"});
  if (dialect.showsNumbers) defaults.push_back({"--numbers"});
  if (dialect.add || dialect.subtract)
    defaults.push_back({"--arithmetic", dialect.add ? "add" : "subtract"});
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

}  // namespace closurecheck::detail

namespace closurecheck {

Dialect Dialect::load(const std::string& nameOrPath) {
  return parse(detail::textOfDialect(nameOrPath), nameOrPath);
}

Dialect Dialect::parse(std::string_view text, const std::string& file) {
  using namespace detail;
  auto loaded = std::make_shared<LoadedDialect>();
  static_cast<DialectDefinition&>(*loaded) = readDialect(text, file, [&](Keys& keys) {
    readDefaults(keys, *loaded);
    readLimits(keys, "limits.", loaded->closureLimits);
    readLimits(keys, "program.limits.", loaded->programLimits);
  });
  // Linux passes no argument longer than 128 KB.
  constexpr std::uint64_t longestArgument = 100'000;
  std::uint64_t& longest = loaded->closureLimits[Dimension::Text];
  if (loaded->delivery == Delivery::Argument) longest = std::min(longest, longestArgument);
  return Dialect(std::move(loaded));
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
                                {.naming = uniqueNames ? detail::source::Naming::Unique
                                                       : detail::source::Naming::Shadowing,
                                 .keepsTailCalls = detail::keepsTailCalls(*this, program)},
                                random)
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

std::vector<std::string> builtInDialects() { return detail::builtInNames(); }

std::string_view builtInDialectFile(std::string_view name) {
  const std::vector<std::string> names = builtInDialects();
  return detail::builtInFiles().at(
      names.at(detail::readChoice("dialect", std::string(name), names)));
}

}  // namespace closurecheck
