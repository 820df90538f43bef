#pragma once

namespace closurecheck::detail {

/// The widest floating type. On Apple's processors that is a plain double, so no result may need
/// more; CLOSURECHECK_LEAST_PLATFORM puts that to the test.
#ifdef CLOSURECHECK_LEAST_PLATFORM
using Real = double;
#else
using Real = long double;
#endif

}  // namespace closurecheck::detail
