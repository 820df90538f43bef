#include "os/conversation.h"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cmath>

#include "plan/plan.h"

namespace closurecheck::detail {
namespace {

constexpr std::string_view blanks = " \t\r\n";
/// Of a flood on standard error, this much of the start and of the end is kept.
constexpr std::size_t errorEndBytes = 128 << 10;

}  // namespace

void Conversation::say(std::string line) {
  unsaid_ = std::move(line) + '\n';
  sawBlankLine_ = false;
  error_.clear();
  writeSome();
}

void Conversation::finishSaying() {
  finishing_ = true;
  writeSome();
}

void Conversation::writeSome() {
  if (hasUnsaid()) {
    const ssize_t count = write(child_.input().number(), unsaid_.data(), unsaid_.size());
    if (count > 0) unsaid_.erase(0, count);
  }
  if (finishing_ && !hasUnsaid()) child_.closeInput();
}

bool Conversation::readSome(Descriptor& from, std::string& into) {
  if (!from.isOpen()) return false;
  const ssize_t count = read(from.number(), buffer_.data(), buffer_.size());
  if (count > 0) into.append(buffer_.data(), count);
  if (count == 0) from = Descriptor();
  if (error_.size() > 3 * errorEndBytes)
    error_.replace(errorEndBytes, error_.size() - 2 * errorEndBytes, "\n...\n");
  return count > 0;
}

/// Says whether any output came.
bool Conversation::exchange(Seconds wait) {
  std::array<pollfd, 4> streams{{{child_.output().number(), POLLIN, 0},
                                 {child_.error().number(), POLLIN, 0},
                                 {hasUnsaid() ? child_.input().number() : -1, POLLOUT, 0},
                                 {child_.endingDescriptor(), POLLIN, 0}}};
  // Being cancelled is no event here, so waits are short.
  constexpr double longestMilliseconds = 50;
  const double milliseconds =
      child_.status() ? 0 : std::min(wait.count() * 1000, longestMilliseconds);
  if (poll(streams.data(), streams.size(), static_cast<int>(std::ceil(milliseconds))) < 0 &&
      errno != EINTR)
    throwSystemError("cannot wait for the machine");
  if (streams[3].revents != 0) child_.learnEnding();
  if (streams[2].revents != 0) writeSome();
  // What it wrote there before its answer belongs to this case, and a pipe holds only so much.
  constexpr int mostReadsOfPipe = 16;
  for (int reads = 0;
       streams[1].revents != 0 && reads < mostReadsOfPipe && readSome(child_.error(), error_);)
    ++reads;
  return streams[0].revents != 0 && readSome(child_.output(), output_);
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

Conversation::Heard Conversation::listen(Seconds patience, bool toTheEnd) {
  return listenUntil(patience, [&] { return !toTheEnd && hasLine(); });
}

Conversation::Heard Conversation::listenUntil(Seconds patience,
                                              const std::function<bool()>& hasEnough) {
  const auto deadline = std::chrono::steady_clock::now() + patience;
  constexpr int mostLateReads = 16;
  int lateReads = 0;
  bool cameLast = false;
  while (!hasEnough()) {
    hooks_.stopIfCancelled();
    if (output_.size() > mostOutput) return Heard::TooMuch;
    const Seconds left = deadline - std::chrono::steady_clock::now();
    // If we were held up ourselves, the answer may have been waiting all along.
    if (left.count() <= 0 && lateReads++ > 0 && (!cameLast || lateReads > mostLateReads))
      return Heard::Nothing;
    cameLast = exchange(std::max(left, Seconds(0)));
    // What it wrote just before it ended must still be read.
    if (!cameLast && child_.status() && !exchange(Seconds(0))) return Heard::End;
  }
  return Heard::Line;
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
