#pragma once

#include <string>
#include <vector>

namespace closurecheck::detail {

/// Set by the header of a test framework, so that an isolated child can pass on its failures.
inline std::vector<std::string> (*failuresOfRunningTest)() = nullptr;

}  // namespace closurecheck::detail
