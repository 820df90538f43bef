#include "output.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <utility>

#include <fmt/format.h>
#include "closurecheck/detail/runners/files.h"
#include "closurecheck/detail/text.h"

namespace closurecheck::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::seconds firstLog = 10s;
constexpr std::chrono::seconds longestBetweenLogs = 60s;

std::string waiting;

void writeNow(std::string_view text) {
  if (detail::writeAll(STDOUT_FILENO, text)) return;
  if (errno == EPIPE) throw ReaderGone();
  detail::throwSystemError("cannot write to standard output");
}

bool outputIsTerminal() {
  static const bool isTerminal = isatty(STDOUT_FILENO) == 1;
  return isTerminal;
}

}  // namespace

void write(std::string_view text) {
  constexpr std::size_t bufferSize = 65536;
  if (waiting.size() + text.size() < bufferSize && !outputIsTerminal()) {
    waiting += text;
    return;
  }
  flushOutput();
  writeNow(text);
}

void writeLine(std::string_view line) {
  write(line);
  write("\n");
}

void flushOutput() { writeNow(std::exchange(waiting, {})); }

void writeDocument(const std::string& path, std::string_view text) {
  if (path == "-") return write(text);
  flushOutput();
  detail::replaceFile(path, text);
}

void note(std::string_view text) {
  // If this fails, the next write or the exit code says so.
  if (detail::writeAll(STDOUT_FILENO, waiting)) waiting.clear();
  detail::writeAll(STDERR_FILENO, text);
}

void complain(std::string_view message) { note("closurecheck: " + std::string(message) + "\n"); }

bool wantsColour() {
  const char* noColour = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return outputIsTerminal() && (noColour == nullptr || *noColour == '\0') &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

ProgressLine::ProgressLine(bool logs)
    : onTerminal_(isatty(STDERR_FILENO) == 1),
      logs_(logs),
      due_(start_ + (onTerminal_ ? 250ms : firstLog)) {}

void ProgressLine::log(const std::string& line) {
  const auto now = std::chrono::steady_clock::now();
  const auto elapsed = std::chrono::duration_cast<std::chrono::seconds>(now - start_);
  due_ = now + std::clamp(elapsed / 2, firstLog, longestBetweenLogs);
  complain(line + " after " + std::to_string(elapsed.count()) + " s");
}

void ProgressLine::show(std::string_view activity, std::uint64_t amount, std::string_view unit) {
  if (!(onTerminal_ || logs_) || std::chrono::steady_clock::now() < due_) return;
  std::string line = std::string(activity).append(": ").append(std::to_string(amount)).append(unit);
  if (!onTerminal_) return log(line);
  due_ = std::chrono::steady_clock::now() + 100ms;
  shown_ = std::max(shown_, line.size());
  line.resize(shown_, ' ');
  detail::writeAll(STDERR_FILENO, '\r' + line);
}

void ProgressLine::clear() {
  if (shown_ > 0)
    detail::writeAll(STDERR_FILENO, '\r' + std::string(std::exchange(shown_, 0), ' ') + '\r');
}

Progress ProgressLine::asShareOf(std::string activity) {
  return [this, activity = std::move(activity)](double share) {
    show(activity, static_cast<std::uint64_t>(share * 100), "%");
  };
}

std::string messageOf(const std::exception& error) {
  const auto* exceeded = dynamic_cast<const LimitExceeded*>(&error);
  if (exceeded == nullptr) return error.what();
  if (exceeded->limit() != Limit::Fixed) {
    return fmt::format(
        "{} (raise it with {})", exceeded->cause(),
        detail::nameAt(exceeded->limit(), "--fuel", "--max-size", "--max-work", "--max-memory"));
  }
  return exceeded->cause() +
         std::string(
             detail::nameAt(exceeded->workaround(), "", "; --asymptotic estimates any size",
                            "; sample larger ones with --method boltzmann", "; add --tolerance",
                            "; raise --tolerance, or ease the frequencies",
                            "; --generator live draws larger ones", "; sample fewer with --count"));
}

}  // namespace closurecheck::cli
