#pragma once

#include <optional>
#include <string>

#include "closurecheck/detail/runners/host.h"

namespace closurecheck::detail {

/// Lines to and from one child. It never blocks on one pipe while another fills.
class Conversation {
 public:
  /// Why listening stopped.
  enum class WaitResult { Line, End, Nothing, TooMuch };

  /// The most output that is held for one answer.
  static constexpr std::size_t mostOutput = 64'000'000;

  /// `heartbeat` is called during a long wait, which it may end by throwing.
  Conversation(const Launcher& launch, std::function<void()> heartbeat)
      : child_(Host::current().start(launch)), heartbeat_(std::move(heartbeat)) {}

  /// Queues whole lines, and forgets what the child wrote to standard error before them.
  void send(std::string lines);
  void forgetErrors() { error_.clear(); }
  /// Closes the child's input once everything queued is written.
  void closeInput();
  /// Listens until a whole line that is not blank has come, or with `toTheEnd` until the child
  /// ends.
  WaitResult listen(Seconds timeout, bool toTheEnd = false);
  /// Listens until `hasEnough`, which is then `WaitResult::Line`. It may take from `output()`.
  WaitResult listenUntil(Seconds timeout, const std::function<bool()>& hasEnough);
  std::string& output() { return output_; }

  /// Takes the next line that is not blank, whole or not; empty if there is none.
  std::string takeLine();
  bool sawBlankLine() const { return sawBlankLine_; }
  bool hasUnsentInput() const { return !unsent_.empty(); }
  /// After `WaitResult::End`.
  ExitStatus status() const { return child_->status().value_or(ExitStatus()); }
  /// What it has written there since the last `say`.
  const std::string& standardError() const { return error_; }

 private:
  bool hasLine();
  void dropBlankLines();
  void writeSome();
  bool exchange(Seconds wait);

  std::unique_ptr<Process> child_;
  std::function<void()> heartbeat_;
  std::string unsent_;
  bool finishing_ = false;
  std::string output_;
  /// Up to here `output_` holds no newline.
  std::size_t scanned_ = 0;
  bool sawBlankLine_ = false;
  std::string error_;
};

}  // namespace closurecheck::detail
