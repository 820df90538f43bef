#pragma once

// The options of a check, validated and resolved once. Each later stage takes the part it needs.

#include <memory>
#include <thread>

#include "closurecheck/detail/option_table.h"
#include "closurecheck/random.h"
#include "extent.h"

namespace closurecheck::detail {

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
struct Supply {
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
};

/// How cases and answers are written.
struct Wire {
  Input input;
  Syntax cases;
  Syntax answers;
  Names names = Names::Any;
  std::shared_ptr<const DialectDefinition> dialect = {};
  /// Whether the dialect's own spellings stand in for `cases`, and for `answers`.
  bool writesDialect = false;
  bool readsDialect = false;

  bool writesPrograms() const;
  friend bool operator==(const Wire& a, const Wire& b) = default;
};

/// Which cases run, and on how many machines.
struct Schedule {
  std::uint64_t tests;
  std::optional<double> time;
  Shard shard;
  unsigned jobs;
};

/// How child processes are run.
struct Pacing {
  double timeout;
  double startTimeout;
  bool oneShot;
};

/// The caller's part in a check.
struct Hooks {
  Stepper step;
  std::function<void(std::string_view activity, std::uint64_t cases)> progress;
  const std::atomic<bool>* cancel;
  std::function<void(const Report&)> onFailure;

  struct Latest {
    std::thread::id caller = std::this_thread::get_id();
    std::string activity = "testing";
    std::uint64_t cases = 0;
    /// Shown after any activity.
    std::string advice = {};
  };
  std::shared_ptr<Latest> latest = std::make_shared<Latest>();

  void report(std::string_view activity, std::uint64_t cases) const {
    if (!progress) return;
    latest->activity = activity;
    latest->cases = cases;
    reportAgain();
  }
  /// For a long wait on any thread. The caller hears of it only on their own.
  void reportAgain() const {
    if (progress && std::this_thread::get_id() == latest->caller)
      progress(latest->activity + latest->advice, latest->cases);
  }
  void heartbeat() const {
    stopIfCancelled();
    reportAgain();
  }
  void stopIfCancelled() const {
    if (cancel != nullptr && cancel->load()) throw Cancelled();
  }
};

/// A command reads and writes text; a function takes and gives values, here or in a child.
enum class Target { Function, IsolatedFunction, Command };

class Plan {
 public:
  /// Throws InvalidArgument for bad options.
  Plan(CheckOptions options, Target what, std::vector<std::string> words = {});

  /// The plan of the same seed, had one option been set so.
  Plan with(const Setting& setting) const;
  Spelling spelling() const { return given_->spelling; }
  /// A setting, as the user of this check would write it.
  std::string spell(const Setting& setting) const {
    return detail::spell(setting, given_->spelling);
  }
  /// The option that states a limit as a bound, or empty if none can.
  std::string adviceFor(Dimension dimension, std::uint64_t largest, bool withMargin) const;
  /// Whether there are cases besides the stored ones.
  bool generates() const { return !replay && schedule.tests > 0; }
  /// Whether a stated bound holds the machine to this dimension.
  bool demands(Dimension dimension) const;
  /// Whether a declined case is looked into, as a limit or as a demand that was not met.
  bool examinesDeclines() const { return learnsLimits || statedBounds != noBounds; }

  Target target;
  std::vector<std::string> command;
  Claim claim{};
  Supply supply{};
  Wire wire{};
  Schedule schedule{};
  Pacing pacing{};
  Hooks hooks{};
  Extent statedBounds = noBounds;
  /// Those that a dialect knows of, where no bound is stated.
  Extent knownLimits = noBounds;
  bool learnsLimits = false;
  /// A stated bound with `--limits fail`: every case is demanded, whatever it is declined for.
  bool demandsAll = false;
  std::uint64_t certify = 0;
  std::optional<double> shrinkTime;
  std::optional<std::string> replay;
  std::optional<std::string> regressions;
  /// What the user should know about these options.
  std::vector<std::string> warnings;

 private:
  std::shared_ptr<const CheckOptions> given_;
};

/// The comparison for a machine that updates its arguments.
Comparison comparisonByNeed(const CheckOptions& options);

}  // namespace closurecheck::detail
