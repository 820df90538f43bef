#pragma once

// Gives variables their names, once it is known where each can be seen and where it is named.

#include "closurecheck/detail/dialects/source.h"
#include "closurecheck/detail/program_scopes.h"
#include "code.h"

namespace closurecheck::detail::source {

struct Names {
  /// One whose lifetime starts at 0 is not declared, and gets any name.
  std::vector<std::string> ofVariable;
  /// As `Source::reusingNames`.
  Binders reusing;
};

/// Lifetimes and binders are by variable.
Names namesFor(const Code& whole, std::vector<programs::detail::Lifetime> lifetimes,
               const std::vector<Binder>& binders, const Language& language,
               const Spelling& spelling);

}  // namespace closurecheck::detail::source
