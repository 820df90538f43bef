#pragma once

#include "guess.h"

namespace closurecheck::detail {

/// A way to get answers out of the command, which says nothing yet about what it computes.
std::optional<Guess> firstContact(const Inquiry& inquiry);

}  // namespace closurecheck::detail
