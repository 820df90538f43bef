#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>

namespace closurecheck {

/// The base of every error that the library throws.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An argument breaks a function's contract. The message holds the bad value.
class InvalidArgument : public Error {
 public:
  using Error::Error;
};

/// A place in a text. Lines and columns count from 1, and a column is a code point.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// Text that cannot be read. The message is `file:line:column: cause`.
class ParseError : public Error {
 public:
  ParseError(const std::string& file, Position position, const std::string& cause);

  Position position() const { return position_; }
  const std::string& cause() const { return cause_; }

 private:
  Position position_;
  std::string cause_;
};

/// The most bytes that one value may print as, or one input may hold.
inline constexpr std::size_t longestText = 500'000'000;

/// Which bound stopped an operation. `Fixed` is one that no option raises.
enum class Limit { Fuel, Size, Work, Memory, Fixed };

/// Another way to what a fixed limit forbids.
enum class Workaround {
  None,
  Estimate,
  SampleByBoltzmann,
  AllowTolerance,
  WidenTolerance,
  SampleLive,
  SampleFewer
};

/// An operation would pass a limit. The message names the limit, and any workaround.
class LimitExceeded : public Error {
 public:
  LimitExceeded(Limit limit, const std::string& cause, Workaround workaround = Workaround::None);

  Limit limit() const { return limit_; }
  /// The parts of the message, for a caller that has its own words for the second.
  const std::string& cause() const { return cause_; }
  Workaround workaround() const { return workaround_; }

 private:
  Limit limit_;
  std::string cause_;
  Workaround workaround_;
};

}  // namespace closurecheck
