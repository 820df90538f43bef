#pragma once

#include <optional>
#include <string>

#include "closurecheck/detail/files.h"
#include "launcher.h"

namespace closurecheck::detail {

/// How a process ended.
struct ExitStatus {
  int code = 0;
  /// The signal that killed it, or 0.
  int signal = 0;

  bool isSuccess() const { return code == 0 && signal == 0; }
  /// Whether it died of a signal, perhaps behind a shell that turned the signal into a code.
  bool isBySignal() const;
  /// "exited with status 1", or "was killed by signal 11 (Segmentation fault)".
  std::string text() const;
};

/// A machine under a watchdog. It ends with this object or with this process.
class Child {
 public:
  /// Throws Error if the system lacks the means.
  explicit Child(const Launcher& launcher);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// Our ends of its standard streams. None blocks.
  const Descriptor& input() const { return input_; }
  Descriptor& output() { return output_; }
  Descriptor& error() { return error_; }
  void closeInput();

  /// Turns readable when the machine ends; `learnEnding` must then be called.
  int endingDescriptor() const { return status_ ? -1 : lifeline_.number(); }
  /// Throws Error if the machine could not be started.
  void learnEnding();
  const std::optional<ExitStatus>& status() const { return status_; }

  /// How many children the limit on open files leaves room for.
  static std::uint64_t mostAtOnce();

 private:
  std::string name_;
  Descriptor input_;
  /// While its end stays open here too, writing to a dead child raises no SIGPIPE.
  Descriptor inputKeptOpen_;
  Descriptor output_;
  Descriptor error_;
  Descriptor lifeline_;
  pid_t watchdog_ = 0;
  std::optional<ExitStatus> status_;
};

}  // namespace closurecheck::detail
