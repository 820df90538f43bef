#pragma once

// Where reports go, checked before a run so that no result and no file is lost after it.

#include <optional>
#include <string>
#include <vector>

namespace closurecheck::cli {

struct Destination {
  std::string option;
  std::optional<std::string> path;
};

/// Throws if a report cannot be written, or would overwrite another or the `kept` file. Says
/// whether a report goes to standard output, which must then hold nothing else.
bool checkDestinations(const std::vector<Destination>& reports, const Destination& kept = {});

}  // namespace closurecheck::cli
