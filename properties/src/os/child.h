#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "closurecheck/detail/files.h"

namespace closurecheck::detail {

struct Pipe {
  Descriptor readEnd;
  Descriptor writeEnd;

  /// Throws Error if the system has none to give.
  static Pipe make();
};

/// The ends of the pipes that a child gets, and the process group that it must join.
struct ChildSetup {
  int input;
  int output;
  int error;
  pid_t group;
};

/// Starts a child and gives its process id. Throws Error.
using Launcher = std::function<pid_t(const ChildSetup&)>;

/// Runs a program, with no shell.
Launcher commandLauncher(std::vector<std::string> command);

/// Runs `serve(input, output)` in a copy of this process.
Launcher forkLauncher(std::function<void(int input, int output)> serve);

/// A child in a process group of its own, which ends with this object or with this process.
class Child {
 public:
  explicit Child(const Launcher& launch);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { endGroup(); }

  /// Our ends of its standard streams. None blocks.
  Descriptor& input() { return input_.writeEnd; }
  Descriptor& output() { return output_; }
  Descriptor& error() { return error_; }

  /// Its wait status, if it has ended.
  std::optional<int> status();

 private:
  void endGroup();

  /// Its read end stays open here too, so that writing to a dead child raises no SIGPIPE.
  Pipe input_;
  Descriptor output_;
  Descriptor error_;
  Descriptor lifeline_;
  pid_t watchdog_ = 0;
  pid_t process_ = 0;
  std::optional<int> status_;
};

/// "exited with status 1", or "was killed by signal 11 (Segmentation fault)".
std::string describeStatus(int status);

}  // namespace closurecheck::detail
