#include "output.h"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <utility>

#include "closurecheck/detail/files.h"

namespace closurecheck::cli {
namespace {

using namespace std::chrono_literals;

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

ProgressLine::ProgressLine()
    : onTerminal_(isatty(STDERR_FILENO) == 1), due_(std::chrono::steady_clock::now() + 250ms) {}

void ProgressLine::show(std::string_view activity, std::uint64_t amount, std::string_view unit) {
  if (!onTerminal_ || std::chrono::steady_clock::now() < due_) return;
  due_ = std::chrono::steady_clock::now() + 100ms;
  std::string line = std::string(activity).append(": ").append(std::to_string(amount)).append(unit);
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

}  // namespace closurecheck::cli
