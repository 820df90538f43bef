#pragma once

#include "guess.h"

namespace closurecheck::detail {

/// A guess under which most answers were right. The others are faults, or written in another way.
struct NearMiss {
  Guess guess;
  /// What went wrong, for people.
  std::string example;
};

struct FirstContact {
  std::optional<Guess> fit;
  std::optional<NearMiss> nearMiss;
};

/// A way to get answers out of the command, which says nothing yet about what it computes.
FirstContact firstContact(const Inquiry& inquiry);

}  // namespace closurecheck::detail
