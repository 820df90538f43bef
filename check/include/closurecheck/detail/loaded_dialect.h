#pragma once

#include <vector>

#include "closurecheck/detail/dialects/definition.h"
#include "closurecheck/detail/engine/extent.h"
#include "closurecheck/detail/option_table.h"

namespace closurecheck::detail {

/// A dialect with those of its keys that only a check can read.
struct LoadedDialect : DialectDefinition {
  std::vector<Setting> defaults;
  /// Limits that are known beforehand. Unlike a stated bound, they demand nothing.
  Extent closureLimits = noBounds;
  Extent programLimits = noBounds;
};

}  // namespace closurecheck::detail
