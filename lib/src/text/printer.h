#pragma once

#include "closurecheck/print.h"
#include "closurecheck/wording.h"

namespace closurecheck::detail {

/// With no `naming`, names are numbered. Throws LimitExceeded past `longestText`.
std::string printWhole(const Value& value, Syntax syntax, const Naming* naming, LambdaStyle style);

}  // namespace closurecheck::detail
