#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "cases/case.h"
#include "oracle/outcome.h"

namespace closurecheck::detail {

struct Hearing {
  Said said = {};
  std::string standardError = {};
  /// The line of a command, as it was written.
  std::string line = {};
  std::optional<std::uint64_t> betaSteps = {};
  /// How long a process took over the case; in a batch, a share by the length of its text.
  double seconds = 0;
  /// For trouble that a batch has and its parts have not: the cases before this one in it.
  std::vector<Case> earlier = {};
};

/// How long to wait on a machine.
enum class Patience {
  /// Long enough for a usual answer. A case that needs more is slow, though it may not time out.
  Brief,
  /// A time-out that fits the answers seen so far. What it finds needs confirming.
  Short,
  Normal,
  /// Also waits a moment after the answer, for a second line or a crash.
  Lingering,
  /// Also ends the machine's input after the answer, and sees how it ends.
  ToTheEnd,
};

/// A machine under test, in this process or in another.
class Subject : public Instance<Case> {
 public:
  virtual Hearing ask(const Case& asked, Patience patience) = 0;
  /// The same in a fresh machine, which is first given `earlier`.
  virtual Hearing askAfter(std::span<const Case> earlier, const Case& asked) {
    restart();
    for (const Case& before : earlier) ask(before, Patience::Normal);
    return ask(asked, Patience::Normal);
  }
};

inline Hearing hearingOf(const Reply& failed) {
  return {std::get<Failed>(failed.response), failed.standardError};
}

/// Makes a subject, which keeps a reference to the plan.
using Subjects = std::function<std::unique_ptr<Subject>(const Plan&)>;

struct Machine {
  Subjects subjects;
  /// For cases on which a right machine may loop or crash, as under a strategy that is not its own.
  Subjects guarded = subjects;
};

}  // namespace closurecheck::detail
