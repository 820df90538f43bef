#pragma once

#include <exception>
#include <string>

namespace closurecheck::detail {

/// Describes the exception being handled.
inline std::string describeException() {
  try {
    throw;
  } catch (const std::exception& error) {
    return std::string("threw: ") + error.what();
  } catch (...) {
    return "threw something that is not a std::exception";
  }
}

}  // namespace closurecheck::detail
