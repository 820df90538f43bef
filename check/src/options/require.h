#pragma once

#include "closurecheck/errors.h"

namespace closurecheck::detail {

inline void require(bool holds, const std::string& rule) {
  if (!holds) throw InvalidArgument(rule);
}

}  // namespace closurecheck::detail
