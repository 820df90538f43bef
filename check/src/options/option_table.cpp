#include "closurecheck/detail/option_table.h"

#include <algorithm>

#include "option_formats.h"

namespace closurecheck::detail {
namespace {

constexpr OptionTraits ofClaim{.isReplayed = true, .distinguishes = true, .cases = Cases::Closures};
constexpr OptionTraits ofCases{.distinguishes = true, .cases = Cases::Closures};
constexpr OptionTraits ofClosures{.cases = Cases::Closures};
constexpr OptionTraits ofPrograms{.distinguishes = true, .cases = Cases::Programs};
constexpr OptionTraits ofFormat{.isReplayed = true, .needsCommand = true, .distinguishes = true};
constexpr OptionTraits ofTermFormat{
    .isReplayed = true, .needsCommand = true, .distinguishes = true, .cases = Cases::Closures};
constexpr OptionTraits ofRun{.isOfOneRun = true};
constexpr OptionTraits ofCommand{.isReplayed = true, .needsCommand = true};

/// `fieldIn` gives the option's field in any `CheckOptions`, const or not.
template <class Type, class FieldIn>
Option rowAt(const std::string& flag, const std::string& fieldName, FieldIn fieldIn,
             const Format<Type>& format, const std::string& help, OptionTraits traits) {
  static const CheckOptions defaults;
  const auto read = [=](CheckOptions& options, const std::string& text) {
    fieldIn(options) = format.read(flag, text);
  };
  const auto write = [=](const CheckOptions& options) -> std::optional<std::string> {
    const std::optional<Type>& value = fieldIn(options);
    const std::optional<Type>& usual = fieldIn(defaults);
    if (!value || (usual && format.write(*usual) == format.write(*value))) return std::nullopt;
    return format.write(*value);
  };
  // A field that cannot tell counts as stated once it has another value than its default.
  const auto isStated = [=](const CheckOptions& options) {
    if constexpr (requires { fieldIn(options).isStated(); }) return fieldIn(options).isStated();
    return write(options).has_value();
  };
  const std::size_t offset =
      reinterpret_cast<const char*>(&fieldIn(defaults)) - reinterpret_cast<const char*>(&defaults);
  return {flag,  format.valueName, help,    traits, fieldName, offset, read,
          write, format.code,      isStated};
}

template <class Field, class Type>
Option row(const std::string& flag, const std::string& fieldName, Field CheckOptions::*field,
           const Format<Type>& format, const std::string& help, OptionTraits traits = {}) {
  const auto fieldIn = [=](auto& options) -> auto& { return options.*field; };
  return rowAt(flag, fieldName, fieldIn, format, help, traits);
}

template <class Field, class Type>
Option programRow(const std::string& flag, const std::string& fieldName,
                  Field ProgramOptions::*field, Format<Type> format, const std::string& help) {
  const auto fieldIn = [=](auto& options) -> auto& { return options.programs.*field; };
  format.code = [=, code = format.code](const std::string& text) {
    return "{." + fieldName + " = " + code(text) + "}";
  };
  return rowAt(flag, "programs", fieldIn, format, help, ofPrograms);
}

/// `--closed` and `--open` set the free variables of the scope, and leave its types as they are.
Option opennessRow(const std::string& flag, const Format<Scope>& format, const std::string& help) {
  Option option = row(flag, "scope", &CheckOptions::scope, format, help, ofCases);
  const bool isClosed = format.valueName.empty();
  if (!isClosed) option.excludes = "--closed";
  option.read = [=](CheckOptions& options, const std::string& text) {
    options.scope = format.read(flag, text).typed(options.scope.isTyped());
  };
  option.write = [=](const CheckOptions& options) {
    const bool applies =
        options.scope.isClosed() == isClosed && options.scope.bound() != Scope().bound();
    return applies ? std::optional(format.write(options.scope)) : std::nullopt;
  };
  // A scope that only asks for types says nothing of free variables.
  option.isStated = [](const CheckOptions& options) {
    return options.scope.isStated() && options.scope != Scope::plain().typed();
  };
  return option;
}

Option typedRow() {
  Option option = row("--typed", "scope", &CheckOptions::scope,
                      formats::scopeSwitch(Scope().typed(), "closurecheck::Scope().typed()"),
                      "Only simply typed cases", ofCases);
  option.read = [](CheckOptions& options, const std::string&) {
    options.scope = options.scope.typed();
  };
  option.isStated = [](const CheckOptions& options) { return options.scope.isTyped(); };
  option.write = [](const CheckOptions& options) {
    return options.scope.isTyped() ? std::optional<std::string>("") : std::nullopt;
  };
  return option;
}

std::vector<Option> makeTable() {
  using O = CheckOptions;
  using namespace formats;
  return {
      row("--strategy", "strategy", &O::strategy, strategy(),
          "What the machine claims to compute (default nf)", ofClosures),
      row("--compare", "compare", &O::compare, choice("Comparison", allComparisons),
          "When an answer is right (default exact)", ofClaim),
      row("--sharing", "sharing", &O::sharing, onOff(),
          "Also demand no more work than call by need", ofClaim),
      opennessRow("--closed", scopeSwitch(Scope::closed(), "closurecheck::Scope::closed()"),
                  "No free variables"),
      opennessRow("--open", openScope(), "At most M free variables"),
      typedRow(),
      row("--input", "input", &O::input, choice("Input", allInputs),
          "What the machine takes (default closure)", ofClaim),
      row("--numbers", "numbers", &O::numbers, onOff(),
          "The machine shows only numbers, so each case has one for its value", ofFormat),
      row("--arithmetic", "arithmetic", &O::arithmetic, choice("Arithmetic", allArithmetic),
          "The operator of such a machine (default none)", ofTermFormat),
      row("--syntax", "syntax", &O::syntax, syntax(), "One of " + joined(syntaxNames(), ", "),
          ofFormat),
      row("--answer-syntax", "answerSyntax", &O::answerSyntax, syntax(),
          "Default: that of the cases", ofTermFormat),
      row("--names", "names", &O::names, choice("Names", allNames),
          "The names that a machine takes (default any)", ofTermFormat),
      row("--dialect", "dialect", &O::dialect, dialect(),
          "How to talk to the command; see `closurecheck dialect`",
          {.isReplayed = true, .distinguishes = true, .isOfOneRun = true}),
      row("--tests", "tests", &O::tests, whole(),
          "Conclusive cases to run, at least (default 1000)"),
      row("--time", "time", &O::time, seconds(), "Start no case after this long"),
      row("--stop-after", "stopAfter", &O::stopAfter, seconds(),
          "End the check after this long, whatever it is doing (default: soon after --time)"),
      row("--seed", "seed", &O::seed, whole(), "One seed gives one run (default: a new one)",
          ofRun),
      row("--generator", "generator", &O::generator, choice("Generator", allGenerators),
          "Where cases come from (default all)", ofCases),
      row("--certify", "certify", &O::certify, whole(),
          "Smaller closures to try, to prove minimality (default 25000)"),
      row("--shrink-time", "shrinkTime", &O::shrinkTime, seconds(),
          "For shrinking, proof and hints together (default 20; 0 for no bound)"),
      row("--timeout", "timeout", &O::timeout, seconds(), "For one answer (default 5)", ofCommand),
      row("--start-timeout", "startTimeout", &O::startTimeout, seconds(),
          "Extra time for the first answer (default 10)", ofCommand),
      row("--replay", "replay", &O::replay, text("TEXT"), "Run this one case", ofRun),
      row("--regressions", "regressions", &O::regressions, text("FILE"),
          "Run the file's cases first, and add a new failure to it", ofRun),
      row("--jobs", "jobs", &O::jobs, jobs(), "Machines to run at once (default 1)"),
      row("--shard", "shard", &O::shard, shard(),
          "Run part I of N; give every part the same --seed",
          {.distinguishes = true, .isOfOneRun = true}),
      row("--one-shot", "oneShot", &O::oneShot, onOff(),
          "Start the command for each case, and close its input", ofCommand),
      row("--fuel", "fuel", &O::fuel, whole(), "The oracle's beta-steps for a case (default 1000)"),
      row("--max-size", "maxSize", &O::maxSize, whole(),
          "How much a case may grow in the oracle (default 5000)", ofClosures),
      row("--limits", "limits", &O::limits, choice("OnLimit", allOnLimit),
          "Test within the sizes that the machine can take, or fail on them (default learn)"),
      row("--max-depth", "maxDepth", &O::maxDepth, whole(),
          "Hold the machine to this depth of terms (default: cases reach about 300)"),
      row("--max-index", "maxIndex", &O::maxIndex, whole(),
          "Hold it to this index (default: cases reach about 65536)", ofClosures),
      row("--max-text", "maxText", &O::maxText, whole("BYTES"),
          "Hold it to this length of a case's line", {.needsCommand = true}),
      row("--max-binders", "maxBinders", &O::maxBinders, whole(),
          "Hold it to this many binders around a variable"),
      row("--max-arguments", "maxArguments", &O::maxArguments, whole(),
          "Hold it to this many arguments of one head"),
      row("--max-entries", "maxEntries", &O::maxEntries, whole(),
          "Hold it to this many entries in an environment"),
      row("--max-steps", "maxSteps", &O::maxSteps, whole(), "Hold it to this many beta-steps"),
      row("--max-nodes", "maxNodes", &O::maxNodes, whole(), "Hold it to this many nodes in a term"),
      row("--cases", "cases", &O::cases, choice("Cases", allCases),
          "What the machine is checked on (default: all that its dialect writes, or else closures)",
          {.distinguishes = true, .isOfOneRun = true}),
      programRow("--without", "without", &ProgramOptions::without, features(),
                 "Leave out of programs any of " + joined(namesOf(programs::allFeatures), ", ")),
      programRow("--size", "size", &ProgramOptions::size, whole(),
                 "About how many nodes a program has (default 125)"),
      programRow("--tail-calls", "tailCalls", &ProgramOptions::tailCalls, onOff(),
                 "Demand that calls in tail position take no space"),
      row("--unique-names", "uniqueNames", &O::uniqueNames, onOff(),
          "Let no name in a program hide another",
          {.needsCommand = true, .distinguishes = true, .cases = Cases::Programs}),
      row("--through", "through", &O::through, text("COMMAND"),
          "Check a tool that prints new source for the file whose path it is given",
          {.isReplayed = true, .needsCommand = true, .distinguishes = true}),
      row("--keep-going", "keepGoing", &O::keepGoing, onOff(),
          "Go on after a fault, and report each distinct one once"),
      row("--known", "known", &O::known, text("FILE"),
          "Steer round the faults of this regression file, and look for others", ofRun),
      row("--max-constants", "maxConstants", &O::maxConstants, whole(),
          "Hold it to this many numbers and functions in one function", {.cases = Cases::Programs}),
  };
}

}  // namespace

const std::vector<Option>& checkOptionTable() {
  static const std::vector<Option> table = makeTable();
  return table;
}

std::string optionText(const Setting& setting, OptionStyle optionStyle) {
  const Option& option = checkOption(setting.flag);
  if (optionStyle == OptionStyle::CommandLine)
    return setting.value.empty() ? option.flag : option.flag + " " + setting.value;
  const bool isOnlyNamed = setting.value.empty() && !option.valueName.empty();
  return "." + option.field + (isOnlyNamed ? "" : " = " + option.code(setting.value));
}

std::string optionLine(std::vector<Setting> settings, OptionStyle optionStyle) {
  const bool isCode = optionStyle == OptionStyle::Code;
  const auto placeOf = [&](const Setting& setting) {
    const Option& option = checkOption(setting.flag);
    return std::pair(isCode ? option.offset : 0, &option);
  };
  std::sort(settings.begin(), settings.end(),
            [&](const Setting& a, const Setting& b) { return placeOf(a) < placeOf(b); });
  std::vector<std::string> words;
  for (const Setting& setting : settings) {
    // A field can be named only once.
    if (isCode && setting.flag == "--typed" && !words.empty() &&
        words.back().starts_with(".scope")) {
      words.back() += ".typed()";
    } else {
      words.push_back(optionText(setting, optionStyle));
    }
  }
  return joined(words, isCode ? ", " : " ");
}

const Option& checkOption(std::string_view flag) {
  const std::vector<Option>& table = checkOptionTable();
  const auto found = std::find_if(table.begin(), table.end(),
                                  [&](const Option& option) { return option.flag == flag; });
  return table.at(found - table.begin());
}

}  // namespace closurecheck::detail
