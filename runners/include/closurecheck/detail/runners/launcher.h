#pragma once

#include <sys/types.h>

#include <csignal>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace closurecheck::detail {

/// What a new machine is given.
struct ChildSetup {
  int input;
  int output;
  int error;
  /// A descriptor of the watchdog's, which the machine must not keep.
  int lifeline;
  /// The signal mask and the handling of SIGCHLD that the user's program had.
  sigset_t mask;
  struct sigaction onChild;
};

struct Launcher {
  /// What errors call the machine.
  std::string name;
  /// Whether the machine is a copy of this process, which holds all our descriptors.
  bool isCopy;
  /// Runs in the watchdog, and gives the machine's process id, or −1 with `errno` set.
  std::function<pid_t(const ChildSetup&)> start;
};

/// Runs a program, with no shell. Each `NAME=value` of `settings` is added to its environment.
/// With `joinsOutputs`, its standard error goes where its standard output does.
Launcher commandLauncher(const std::vector<std::string>& command,
                         std::vector<std::string> settings = {}, bool joinsOutputs = false);

/// The command with `operand` for each word `{file}` and at the end of each `--option={file}`, or
/// else after its last word.
std::vector<std::string> withOperand(std::vector<std::string> command, const std::string& operand);

/// The file that would be run for a program, by its path or along PATH; nothing if there is none.
std::optional<std::string> pathOfProgram(const std::string& program);

/// Runs `serve(input, output)` in a copy of this process, which exits with its result.
Launcher forkLauncher(std::function<int(int input, int output)> serve);

/// The one message that a watchdog sends up its lifeline.
struct Ending {
  /// The `errno` that kept the machine from starting, or 0.
  int startError;
  int waitStatus;
  /// As wide as the others, so that no padding is sent.
  int mayHaveHadChildren;
};

/// Turns a freshly forked process into a watchdog. It allocates nothing.
[[noreturn]] void becomeWatchdog(const Launcher& launcher, ChildSetup setup);

}  // namespace closurecheck::detail
