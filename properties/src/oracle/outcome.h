#pragma once

#include <optional>
#include <string>
#include <variant>

#include "closurecheck/report.h"

namespace closurecheck::detail {

struct Agreed {};
struct Declined {
  /// Why, if the machine said.
  std::string words = {};
};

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

struct Failed {
  /// What more the way of failing tells.
  enum class Sign {
    None,
    /// A signal, even one that a wrapper may hide, or a sanitizer's report.
    Fatal,
    /// The machine's own assertion, or a cause that was proved: no limit, and no accident.
    Certain,
  };

  FailureKind kind;
  std::string problem = {};
  /// Whether it came after a first line of answer.
  bool isAfterAnswer = false;
  Sign sign = Sign::None;
  /// Whether it came only once the input had ended, so that any earlier case may be the cause.
  bool isAtEnd = false;
};

/// What a machine did with a case.
using Said = std::variant<Declined, Term, Failed>;

/// What came of a case.
using Outcome = std::variant<Inconclusive, Agreed, Declined, Failed>;

}  // namespace closurecheck::detail
