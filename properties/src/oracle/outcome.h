#pragma once

#include <optional>
#include <string>
#include <variant>

#include "closurecheck/report.h"
#include "runners/src/runner.h"

namespace closurecheck::detail {

struct Agreed {};

struct Inconclusive {
  enum class Cause {
    OracleLimit,
    OutsideClass,
    OutOfBounds,
    /// The answer differs, and the expected term has no normal form to compare it by.
    NoNormalForm,
    /// The expected term has a normal form, and the answer reaches none in far more steps.
    Uncomparable,
  };
  Cause cause = Cause::OutsideClass;
  std::optional<Limit> limit = {};
};

/// What a machine did with a case.
using Said = std::variant<Declined, Term, Failed>;

/// What came of a case.
using Outcome = std::variant<Inconclusive, Agreed, Declined, Failed>;

}  // namespace closurecheck::detail
