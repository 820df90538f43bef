#pragma once

// Each option of a check, declared once. Parsing, help, replay commands and advice come from here.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "closurecheck/detail/engine/extent.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/options.h"

namespace closurecheck::detail {

struct OptionTraits {
  /// A replay of one case needs it.
  bool isReplayed = false;
  /// It means nothing without a command.
  bool needsCommand = false;
  /// Runs that differ in it test different things, and need different names in a merged report.
  bool distinguishes = false;
  /// It says nothing about a machine, so a dialect gives it no default.
  bool isOfOneRun = false;
  /// The kind of case that it bears on.
  Cases cases = Cases::All;
};

struct Option {
  std::string flag;
  /// Empty for a switch.
  std::string valueName;
  std::string help;
  OptionTraits traits;
  /// The field of `CheckOptions` that it sets.
  std::string field;
  /// Where that lies in the struct.
  std::size_t offset;
  /// Throws InvalidArgument.
  std::function<void(CheckOptions&, const std::string& text)> read;
  /// The text that `read` takes; nothing if the option has its default.
  std::function<std::optional<std::string>(const CheckOptions&)> write;
  /// The same text as a C++ expression.
  std::function<std::string(const std::string& text)> code;
  /// Whether the user has set it, if only to its default.
  std::function<bool(const CheckOptions&)> isStated;
  /// An earlier option that cannot be given with it.
  std::string excludes = {};
};

const std::vector<Option>& checkOptionTable();

/// Throws InvalidArgument for a value that is wrong whatever the other options are.
void requireInRange(const CheckOptions& options);

/// Gives each option that is not stated the default of the options' dialect, if they have one.
CheckOptions withDialectDefaults(CheckOptions options);

/// The row of a flag that exists.
const Option& checkOption(std::string_view flag);

/// An option with the text of its value, which is empty for a switch.
struct Setting {
  std::string flag;
  std::string value = {};
};

/// The setting that states a bound.
inline Setting settingOf(Bound bound) {
  return {"--max-" + std::string(name(bound.dimension)), std::to_string(bound.size)};
}

/// The setting as the user would write it. Without a value, only the option is named.
std::string optionText(const Setting& setting, OptionStyle optionStyle);
/// Several on one line. As code they are designated initialisers, in an order that compiles.
std::string optionLine(std::vector<Setting> settings, OptionStyle optionStyle);

// The text of an option, read strictly. Each reader throws InvalidArgument, naming the option.

[[noreturn]] void refuseValue(const std::string& option, const std::string& wanted,
                              const std::string& text);

std::uint64_t readWholeNumber(const std::string& option, const std::string& text);
double readNumber(const std::string& option, const std::string& text);
Syntax readSyntax(const std::string& option, const std::string& text);
Shard readShard(const std::string& option, const std::string& text);
programs::Features readFeatures(const std::string& option, const std::string& text);
/// A number of jobs that is too large stays too large.
unsigned readJobs(const std::string& option, const std::string& text);

template <class Values>
std::vector<std::string> namesOf(const Values& values) {
  std::vector<std::string> names;
  names.reserve(values.size());
  for (const auto value : values) names.emplace_back(name(value));
  return names;
}

inline std::vector<std::string> syntaxNames() {
  return {"debruijn", "debruijn1", "named", "named-lambda", "sexp",
          "sexp1",    "json",      "json1", "blc"};
}

}  // namespace closurecheck::detail
