#pragma once

// GCC 13 needs <cstdint> before RapidCheck's headers.
#include <rapidcheck/detail/Results.h>

#include <cstdint>
#include <exception>
#include <string>
#include <vector>

namespace closurecheck::detail {

/// What the user's code meant by throwing.
struct Thrown {
  /// The last three come from RapidCheck's macros.
  enum class Meaning { Error, FailedAssertion, Discard, Success };

  Meaning meaning;
  std::string description;
};

/// The exception being handled. RapidCheck's macros throw a type that has no public name.
inline Thrown currentThrown() {
  using FromMacro = rc::detail::CaseResult;
  try {
    throw;
  } catch (const FromMacro& result) {
    if (result.type == FromMacro::Type::Failure)
      return {Thrown::Meaning::FailedAssertion, result.description};
    return {result.type == FromMacro::Type::Discard ? Thrown::Meaning::Discard
                                                    : Thrown::Meaning::Success,
            result.description};
  } catch (const std::exception& error) {
    return {Thrown::Meaning::Error, std::string("threw: ") + error.what()};
  } catch (const std::string& text) {
    return {Thrown::Meaning::Error, "threw: " + text};
  } catch (const char* text) {
    return {Thrown::Meaning::Error, std::string("threw: ") + text};
  } catch (...) {
    return {Thrown::Meaning::Error, "threw something that is not a std::exception"};
  }
}

/// Set by the header of a test framework, so that an isolated child can pass on its failures.
inline std::vector<std::string> (*failuresOfRunningTest)() = nullptr;

}  // namespace closurecheck::detail
