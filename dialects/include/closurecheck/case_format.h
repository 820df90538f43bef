#pragma once

// What a machine can read, besides its syntax.

#include <array>
#include <string_view>

namespace closurecheck {

/// What a machine is given.
enum class Input { Closure, Term };

/// The names that a machine takes.
enum class Names {
  Any,           ///< `a`, `a1` and `a'`
  Alphanumeric,  ///< `a` and `a1`
  Letters,       ///< `a` and `ab`
  Letter,        ///< `a` to `z`; a case that needs more is not sent
};

/// The operator that a machine for numbers has. With it one answer shows many paths through a case.
enum class Arithmetic { None, Add, Subtract };

inline constexpr std::array allArithmetic{Arithmetic::None, Arithmetic::Add, Arithmetic::Subtract};
inline constexpr std::array allInputs{Input::Closure, Input::Term};
inline constexpr std::array allNames{Names::Any, Names::Alphanumeric, Names::Letters,
                                     Names::Letter};

/// The names that the command line uses.
std::string_view name(Arithmetic arithmetic);
std::string_view name(Input input);
std::string_view name(Names names);

}  // namespace closurecheck
