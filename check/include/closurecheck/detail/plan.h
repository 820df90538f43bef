#pragma once

// The options of a check, validated and resolved once. Each later stage takes the part it needs.

#include <memory>

#include "closurecheck/detail/dialects/own_input.h"
#include "closurecheck/detail/engine/settings.h"
#include "closurecheck/detail/loaded_dialect.h"
#include "closurecheck/detail/option_table.h"
#include "closurecheck/options.h"

namespace closurecheck::detail {

/// A command reads and writes text, and so does a function that stands in for one. Any other
/// function takes and gives values, here or in a child, and perhaps with names. One of our own has
/// no limits to learn.
enum class Target { OwnFunction, Function, NamedFunction, Command };

/// Whether a function runs in copies of this process.
enum class Isolation { None, UnlessItNeedsThreads, Always };

/// Ends a check at `stopAfter`. It goes no further than the report.
class Overtime : public Cancelled {};

/// That option, or its default.
std::optional<double> secondsUntilStop(const CheckOptions& options);

/// Throws InvalidArgument with the rule, unless it holds.
inline void require(bool holds, const std::string& rule) {
  if (!holds) throw InvalidArgument(rule);
}

inline constexpr const char* toolNeedsLanguage =
    "through needs the dialect of the language that the tool reads, such as javascript";

/// What all kinds of case have in common. Each derives its own.
class Plan {
 public:
  /// Throws InvalidArgument for bad options.
  Plan(CheckOptions options, Target what, std::vector<std::string> words = {});

  /// A setting, as the user of this check would write it.
  std::string option(const std::string& flag, const std::string& value = "") const {
    return optionText({flag, value}, optionStyle);
  }

  bool isIsolated() const { return isolation != Isolation::None; }

  // The machine

  Target target;
  /// Empty for a function.
  std::vector<std::string> command;
  Isolation isolation = Isolation::None;
  /// Both are null on the line protocol.
  std::shared_ptr<const LoadedDialect> dialect;
  std::shared_ptr<const Connection> connection;
  /// The tool that each file goes through.
  std::optional<std::string> tool;
  RunnerOptions runner{};

  // The cases

  std::uint64_t seed = 0;
  std::optional<std::string> replay;
  std::optional<std::string> regressions;
  /// Set if the user gave a case to be shrunk, which is then the replayed one.
  std::shared_ptr<const OwnInput> own;
  Settings settings{};

  // The user

  OptionStyle optionStyle;
  std::function<void(const Report&)> onFailure;
  const std::atomic<bool>* cancel;
  /// What they should know about these options.
  std::vector<std::string> warnings;

 protected:
  /// Takes the part of the dialect that is for one kind of case, once all bounds are stated.
  void connect(const Connection& ofKind, const Extent& limits);

  /// The plan of the same seed and the same end, had one option been set so.
  template <class OfKind>
  OfKind changedBy(const Setting& setting) const {
    CheckOptions changed = *options_;
    checkOption(setting.flag).read(changed, setting.value);
    OfKind other(changed, target, command);
    other.settings.hooks.stopIfCancelled = settings.hooks.stopIfCancelled;
    return other;
  }

 private:
  std::shared_ptr<const CheckOptions> options_;
};

}  // namespace closurecheck::detail
