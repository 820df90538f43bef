#pragma once

// Every JSON document of the command. This is the only file that uses nlohmann/json.

#include "closurecheck/reference.h"
#include "results.h"

namespace closurecheck::cli {

std::string toJson(const std::vector<Part>& parts);
std::string toJson(const std::vector<Series>& table);

/// One line each.
std::string toJson(const TraceLine& line);
std::string toJson(const MachineRun& run, Reference machine, const RunOptions& options,
                   const std::string& result);

/// The text with U+FFFD for each byte that is not UTF-8.
std::string validUtf8(const std::string& text);

}  // namespace closurecheck::cli
