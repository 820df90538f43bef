#include "closurecheck/detail/runners/conversation.h"

namespace closurecheck::detail {
namespace {

constexpr std::string_view blanks = " \t\r\n";
/// Of a flood on standard error, this much of the start and of the end is kept.
constexpr std::size_t errorEndBytes = 128 << 10;

}  // namespace

void Conversation::send(std::string lines) {
  unsent_ = std::move(lines);
  sawBlankLine_ = false;
  error_.clear();
  writeSome();
}

void Conversation::closeInput() {
  finishing_ = true;
  writeSome();
}

void Conversation::writeSome() {
  if (hasUnsentInput()) unsent_.erase(0, child_->write(unsent_));
  if (finishing_ && !hasUnsentInput()) child_->closeInput();
}

/// Says whether any output came.
bool Conversation::exchange(Seconds wait) {
  const bool came = child_->read(wait, hasUnsentInput(), output_, error_);
  if (hasUnsentInput()) writeSome();
  if (error_.size() > 3 * errorEndBytes)
    error_.replace(errorEndBytes, error_.size() - 2 * errorEndBytes, "\n...\n");
  return came;
}

void Conversation::dropBlankLines() {
  const std::size_t lastBreak = output_.rfind('\n', output_.find_first_not_of(blanks));
  if (lastBreak == std::string::npos) return;
  output_.erase(0, lastBreak + 1);
  scanned_ = 0;
  sawBlankLine_ = true;
}

bool Conversation::hasLine() {
  if (output_.find('\n', scanned_) != std::string::npos) dropBlankLines();
  scanned_ = std::min(output_.find('\n', scanned_), output_.size());
  return scanned_ < output_.size();
}

Conversation::WaitResult Conversation::listen(Seconds timeout, bool toTheEnd) {
  return listenUntil(timeout, [&] { return !toTheEnd && hasLine(); });
}

Conversation::WaitResult Conversation::listenUntil(Seconds timeout,
                                                   const std::function<bool()>& hasEnough) {
  const Deadline deadline(timeout.count());
  constexpr int mostLateReads = 16;
  int lateReads = 0;
  bool cameLast = false;
  while (!hasEnough()) {
    if (heartbeat_) heartbeat_();
    if (output_.size() > mostOutput) return WaitResult::TooMuch;
    const Seconds left(deadline.remaining());
    // If we were held up ourselves, the answer may have been waiting all along.
    if (left.count() <= 0 && lateReads++ > 0 && (!cameLast || lateReads > mostLateReads))
      return WaitResult::Nothing;
    cameLast = exchange(std::max(left, Seconds(0)));
    // What it wrote just before it ended must still be read.
    if (!cameLast && child_->status() && !exchange(Seconds(0))) return WaitResult::End;
  }
  return WaitResult::Line;
}

std::string Conversation::takeLine() {
  dropBlankLines();
  const std::size_t end = std::min(output_.find('\n'), output_.size());
  std::string line = output_.substr(0, end);
  output_.erase(0, end + 1);
  scanned_ = 0;
  line.erase(line.find_last_not_of(blanks) + 1);
  line.erase(0, line.find_first_not_of(blanks));
  return line;
}

}  // namespace closurecheck::detail
