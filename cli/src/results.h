#pragma once

// What `check` and `stats` hand to the writers of their formats.

#include <string>
#include <vector>

#include "closurecheck/report.h"
#include "closurecheck/stats.h"

namespace closurecheck::cli {

/// The check of one machine or one law.
struct Part {
  std::string name;
  Report report;

  /// The options that tell this part from the same one of another run.
  std::string options = {};
};

/// The part that decides a run: the first that failed, else the first without a verdict, else the
/// one with the fewest cases.
const Part& decisivePart(const std::vector<Part>& parts);

/// One machine on one population, at several sizes.
struct Series {
  StatsOptions options;
  std::vector<StatsRow> rows = {};

  /// Such as "krivine, uniform".
  std::string label() const;
  std::string population() const;
  Strategy strategy() const { return strategyFor(options.machine, options.strategy); }
  /// The class and the limits, in a sentence.
  std::string conditions() const;
};

}  // namespace closurecheck::cli
