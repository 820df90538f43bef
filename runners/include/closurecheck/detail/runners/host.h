#pragma once

// What a check takes from the computer: the time, and processes. Tests put a fake in its place.

#include <chrono>
#include <limits>
#include <memory>
#include <optional>
#include <string>

#include "closurecheck/detail/runners/launcher.h"

namespace closurecheck::detail {

using Seconds = std::chrono::duration<double>;

/// How a process ended.
struct ExitStatus {
  int code = 0;
  /// The signal that killed it, or 0.
  int signal = 0;
  /// Whether it may have outlived a child of its own, whose signal we would not see.
  bool mayBeWrapper = false;

  bool isSuccess() const { return code == 0 && signal == 0; }
  /// Whether it died of a signal, perhaps behind a shell that turned the signal into a code.
  bool isBySignal() const;
  /// "exited with status 1", or "was killed by signal 11 (Segmentation fault)".
  std::string text() const;
};

/// A running machine, which ends with this object.
class Process {
 public:
  Process() = default;
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  virtual ~Process() = default;

  /// Gives the number of bytes that its input took at once.
  virtual std::size_t write(std::string_view text) = 0;
  virtual void closeInput() = 0;
  /// Waits until it writes or ends, or with `wantsRoom` takes more input, but perhaps for less than
  /// `wait`. Says whether `output` grew. Throws Error if the machine could not be started.
  virtual bool read(Seconds wait, bool wantsRoom, std::string& output, std::string& error) = 0;
  /// Set once `read` has seen it end.
  virtual std::optional<ExitStatus> status() const = 0;
};

class Host {
 public:
  static Host& current();
  /// Null brings the real one back. No check may be running.
  static void replaceBy(Host* fake);

  Host() = default;
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;
  virtual ~Host() = default;

  virtual Seconds now();
  /// Throws Error if the system lacks the means.
  virtual std::unique_ptr<Process> start(const Launcher& launcher);
};

/// How many the limit on open files leaves room for.
std::uint64_t mostProcessesAtOnce();

/// Some seconds from now; without a number, never.
class Deadline {
 public:
  explicit Deadline(std::optional<double> seconds = {})
      : seconds_(seconds.value_or(std::numeric_limits<double>::infinity())) {}

  double elapsed() const { return (Host::current().now() - start_).count(); }
  double remaining() const { return seconds_ - elapsed(); }
  static Deadline earlierOf(const Deadline& a, const Deadline& b) {
    return a.remaining() < b.remaining() ? a : b;
  }
  bool hasPassed() const { return elapsed() >= seconds_; }

 private:
  double seconds_;
  Seconds start_ = Host::current().now();
};

}  // namespace closurecheck::detail
