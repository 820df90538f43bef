#pragma once

// Gives variables their names, once it is known where each can be seen and where it is named.

#include "closurecheck/detail/dialects/source.h"
#include "closurecheck/detail/program_scopes.h"
#include "code.h"

namespace closurecheck::detail::source {

/// By variable. One whose lifetime starts at 0 is not declared, and gets any name.
std::vector<std::string> namesFor(const Code& whole,
                                  std::vector<programs::detail::Lifetime> lifetimes,
                                  const Language& language, Naming naming);

}  // namespace closurecheck::detail::source
