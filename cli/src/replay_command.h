#pragma once

#include "commands.h"

namespace closurecheck::cli {

/// The words as a POSIX shell would read them back.
std::string shellCommand(const std::vector<std::string>& words);

/// The command that runs one stored case as `command` ran it.
std::string replayCommand(const CheckCommand& command, const Counterexample& found);

/// The strategy, the shard and whatever else changes what a run tests.
std::string distinguishingOptions(const CheckCommand& command);

}  // namespace closurecheck::cli
