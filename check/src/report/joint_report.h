#pragma once

#include "closurecheck/report.h"

namespace closurecheck::detail {

/// One report of the checks of both kinds of case, which ran in this order.
Report together(Report first, Report second);

}  // namespace closurecheck::detail
