#pragma once

// The options of a check, validated and resolved once. Each later stage takes the part it needs.

#include <memory>

#include "closurecheck/detail/dialects/codec.h"
#include "closurecheck/detail/dialects/own_input.h"
#include "closurecheck/detail/engine/settings.h"
#include "closurecheck/detail/loaded_dialect.h"
#include "closurecheck/detail/option_table.h"
#include "closurecheck/options.h"

namespace closurecheck::detail {

struct ClosureCase;

/// What the machine claims to compute, and how far the oracle goes to find that out.
struct Claim {
  Strategy strategy;
  Comparison compare;
  std::optional<std::uint64_t> fuel;
  Size maxSize;
  std::size_t maxDepth;
  bool sharing;
};

/// Where generated cases come from.
struct DrawOptions {
  Domain domain;
  Generator generator;
  std::uint64_t seed;
  std::size_t maxDepth;
  Index maxIndex;
  Strategy strategy;
  /// Whether a few cases go far past `maxDepth`.
  bool goesFar;
  /// Whether half of the live cases are made to need sharing.
  bool sharing;
  bool isSentAsText;
  /// Names that the machine makes up, with those that it makes them from. Some cases have these.
  std::vector<std::string> madeUpNames = {};
  /// A case that failed while those were learned. It takes the first slot.
  std::shared_ptr<const ClosureCase> suspect = {};
};

/// A command reads and writes text, and so does a function that stands in for one. Any other
/// function takes and gives values, here or in a child. One of our own has no limits to learn.
enum class Target { OwnFunction, Function, Command };

/// Whether a function runs in copies of this process.
enum class Isolation { None, UnlessItNeedsThreads, Always };

/// Ends a check at `stopAfter`. It goes no further than the report.
class Overtime : public Cancelled {};

/// That option, or its default.
std::optional<double> secondsUntilStop(const CheckOptions& options);

class Plan {
 public:
  /// For one kind of case: programs if `options.cases` says so, and else closures. Throws
  /// InvalidArgument for bad options.
  Plan(CheckOptions options, Target what, std::vector<std::string> words = {});

  /// The plan of the same seed, had one option been set so.
  Plan with(const Setting& setting) const;
  /// A setting, as the user of this check would write it.
  std::string option(const std::string& flag, const std::string& value = "") const {
    return settings.nameOption(flag, value);
  }
  const CheckOptions& given() const { return *given_; }

  bool isIsolated() const { return isolation != Isolation::None; }

  Target target;
  /// Empty for a function.
  std::vector<std::string> command;
  Isolation isolation = Isolation::None;
  Claim claim{};
  DrawOptions draws{};
  CaseFormat format{};
  /// How the command is run; null on the line protocol.
  std::shared_ptr<const Connection> connection;
  Settings settings{};
  RunnerOptions runner{};
  /// Set if the user gave a case to be shrunk, which is then the replayed one.
  std::shared_ptr<const OwnInput> own;
  /// What the user should know about these options.
  std::vector<std::string> warnings;

 private:
  std::shared_ptr<const CheckOptions> given_;
};

/// The comparison for a machine that updates its arguments.
Comparison comparisonByNeed(const CheckOptions& options);

}  // namespace closurecheck::detail
