#pragma once

// What a check can find, whatever its kind of case.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/failure_kind.h"

namespace closurecheck {

enum class Verdict { Passed, Failed, Inconclusive };

/// What it takes to see a failure again.
enum class Repeats {
  Alone,         ///< the case by itself
  AfterEarlier,  ///< the earlier cases first, in one process
  Sometimes,     ///< luck: the machine answers the case in two ways
  BeforeLater,   ///< the later cases after it, in one file
};

/// A way in which a case is large. All but `Text` and `Entries` take in the reduction as well.
enum class Dimension {
  Text,
  Constants,  ///< numbers and functions that stand in one function of a program
  Indices,
  Steps,
  Entries,
  Nodes,
  Depth,
  Binders,
  Arguments,
  Batch,   ///< cases in one file; no option states it
  Height,  ///< levels of a tower; no option states it
};

/// Where an instance of trouble ends.
enum class Fate { Counterexample, Limit, Declined, NoVerdict };

/// The names that reports use.
std::string_view name(Fate fate);
std::string_view name(Dimension dimension);
std::string_view name(Verdict verdict);
std::string_view name(Repeats repeats);

/// A size past which the machine gives up, which is no fault.
struct MachineLimit {
  Dimension dimension = Dimension::Depth;
  /// A plain shape passes at this size. Later cases stayed within it, unless they are declined.
  std::uint64_t largest = 0;
  /// What the machine did beyond it.
  std::string problem = {};
  /// Whether the machine declines what is past it.
  bool isDeclined = false;
  /// The bound that would hold the machine to it, if one can be stated. It leaves a margin where
  /// the limit depends on the shape of a case.
  std::optional<std::uint64_t> boundToState = {};
  /// The option that states that bound.
  std::string option = {};
  /// After a check of several kinds of case: the kind that it is a limit on.
  std::string cases = {};
};

/// A case of the file of known faults.
struct KnownFault {
  std::size_t line = 0;
  /// What `CheckOptions::replay` takes to run it.
  std::string replay = {};
  bool stillFails = false;
  /// If it does: its identifier, and what it needs. No case that has all of that was tested.
  std::string identifier = {};
  std::vector<std::string> needs = {};
};

/// Cases on which the machine did the same thing in place of answering rightly.
struct Trouble {
  Fate fate = Fate::Counterexample;
  /// Empty if it declined them.
  std::optional<FailureKind> kind = {};
  /// What it said or did on the first of them.
  std::string problem = {};
  std::uint64_t count = 0;
};

}  // namespace closurecheck
