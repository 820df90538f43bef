#pragma once

// How `Cases::All` becomes a check of each kind of case.

#include "closurecheck/options.h"

namespace closurecheck::detail {

/// In their order. Where no case is drawn, a kind without stored cases is left out.
std::vector<Cases> kindsToCheck(const CheckOptions& options);

/// Throws InvalidArgument if a kind of case is demanded under a dialect that cannot write it.
void requireWritable(const CheckOptions& options);

/// The options for one of so many kinds.
CheckOptions shareOfKind(CheckOptions options, Cases kind, std::size_t kinds);

}  // namespace closurecheck::detail
