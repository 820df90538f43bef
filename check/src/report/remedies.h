#pragma once

// The lower layers give their advice as data. Here it gets its words, and its options.

#include <string>

#include "closurecheck/detail/plan.h"

namespace closurecheck::detail {

std::string textOf(const Remark& remark, const Plan& plan);

std::string problemOf(const Failed& failed, const Plan& plan);

/// With the option that states its bound, if one can.
MachineLimit withOption(MachineLimit limit, const Plan& plan);

}  // namespace closurecheck::detail
