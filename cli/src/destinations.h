#pragma once

// Where reports go, checked before a run so that no result and no file is lost after it.

#include <optional>
#include <string>
#include <vector>

#include "commands.h"

namespace closurecheck::cli {

struct Destination {
  std::string option;
  std::optional<std::string> path;
};

/// Throws if a report cannot be written, or would overwrite another or one of the `kept` files.
/// Says whether a report goes to standard output, which must then hold nothing else.
bool checkDestinations(const std::vector<Destination>& reports, std::vector<Destination> kept = {});

/// The same for all that a check writes. Its own inputs are kept, and so is `input`.
bool checkDestinationsOf(const CheckCommand& check, const Destination& input = {});

}  // namespace closurecheck::cli
