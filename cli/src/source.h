#pragma once

// The values that eval and convert are given.

#include <functional>

#include "closurecheck/parse.h"
#include "commands.h"

namespace closurecheck::cli {

/// The text, and what messages call it.
std::pair<std::string, std::string> textOf(const Source& source);
/// Throws InvalidArgument for a program, where a closure is expected.
void refuseProgram(std::string_view text);

ParseOptions parseOptionsOf(const Source& source);

/// Handles each value. Trouble with one is reported at its place, and does not hide the others.
Exit forEachValue(const Source& source, bool wantsBoundNames,
                  const std::function<void(const Value&, const Wording&)>& handle);

}  // namespace closurecheck::cli
