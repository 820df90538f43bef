#pragma once

// Random programs. They are not uniform: they are made to do what machines get wrong.

#include "closurecheck/defaulted.h"
#include "closurecheck/program.h"
#include "closurecheck/random.h"

namespace closurecheck {

/// Which programs are drawn.
struct ProgramOptions {
  /// No program uses these. Without `Arity` there is no `Rest` or `Defaults` either.
  programs::Features without = {};
  /// About how many nodes a program has.
  Defaulted<Size> size = byDefault<Size>(125);
  /// The share of programs that have a wide part as well.
  double wideShare = 0.01;
  /// The most locals, parameters, captured variables or open calls of that part. A long loop has up
  /// to forty times as many turns.
  Size width = 300;
  /// Whether the machine runs calls in tail position in constant space. Chains of them then get a
  /// hundred times as long as the width.
  Defaulted<bool> tailCalls = {};
  /// Whether a program only declares variables, and then emits one number, which is its value. It
  /// has no effect and no jump, and a `rec` has one function, so a lazy machine gets the same.
  bool pure = false;
};

/// The program is well typed, ends, emits something, raises nothing uncaught, and keeps its numbers
/// within 30 bits. Throws InvalidArgument for a size or a width past its bound.
Program sampleProgram(const ProgramOptions& options, Random& random);

namespace programs {
/// The bounds on `size` and `width`.
inline constexpr Size largestSample = largestProgram - largestProgram / 50;
inline constexpr Size narrowestSample = 4;
inline constexpr Size widestSample = 1'000;
}  // namespace programs

}  // namespace closurecheck
