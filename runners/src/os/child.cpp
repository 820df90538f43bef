#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <iostream>
#include <thread>
#include <utility>

#include "closurecheck/detail/arithmetic.h"
#include "closurecheck/detail/runners/host.h"
#include "closurecheck/detail/runners/platform.h"

namespace closurecheck::detail {
namespace {

/// A machine under a watchdog. It ends with this object or with this process.
class Child final : public Process {
 public:
  /// Throws Error if the system lacks the means.
  explicit Child(const Launcher& launcher);
  ~Child() override;

  std::size_t write(std::string_view text) override;
  void closeInput() override;
  bool read(Seconds wait, bool wantsRoom, std::string& output, std::string& error) override;
  std::optional<ExitStatus> status() const override { return status_; }

 private:
  bool readSome(Descriptor& from, std::string& into);
  void learnEnding();

  std::string name_;
  Descriptor input_;
  /// While its end stays open here too, writing to a dead child raises no SIGPIPE.
  Descriptor inputKeptOpen_;
  Descriptor output_;
  Descriptor error_;
  Descriptor lifeline_;
  pid_t watchdog_ = 0;
  std::optional<ExitStatus> status_;
  bool isTrickling_ = false;
  std::vector<char> buffer_ = std::vector<char>(65536);
};

Child::Child(const Launcher& launcher) : name_(launcher.name) {
  Channel input = makeChannel(launcher.isCopy);
  Channel output = makeChannel(false);
  Channel error = makeChannel(false);
  Channel lifeline = makeChannel(true);
  for (const Descriptor* ours : {&input.writeEnd, &output.readEnd, &error.readEnd}) {
    if (fcntl(ours->number(), F_SETFL, O_NONBLOCK) != 0) throwSystemError("cannot start " + name_);
  }
  // A copy would write what is waiting here a second time.
  if (launcher.isCopy) std::cout.flush();
  if (launcher.isCopy) std::fflush(nullptr);
  watchdog_ = forkApart();
  if (watchdog_ < 0) throwSystemError("cannot start " + name_);
  if (watchdog_ == 0) {
    close(lifeline.readEnd.number());
    becomeWatchdog(launcher, {input.readEnd.number(),
                              output.writeEnd.number(),
                              error.writeEnd.number(),
                              lifeline.writeEnd.number(),
                              {},
                              {}});
  }
  input_ = std::move(input.writeEnd);
  inputKeptOpen_ = std::move(input.readEnd);
  output_ = std::move(output.readEnd);
  error_ = std::move(error.readEnd);
  lifeline_ = std::move(lifeline.readEnd);
}

Child::~Child() {
  shutdown(lifeline_.number(), SHUT_RDWR);
  // A machine can stop its whole group.
  kill(watchdog_, SIGCONT);
  while (waitpid(watchdog_, nullptr, 0) < 0 && errno == EINTR) continue;
}

void Child::closeInput() {
  if (input_.isOpen()) shutdown(input_.number(), SHUT_WR);
  input_ = Descriptor();
}

std::size_t Child::write(std::string_view text) {
  return std::max<ssize_t>(::write(input_.number(), text.data(), text.size()), 0);
}

bool Child::readSome(Descriptor& from, std::string& into) {
  if (!from.isOpen()) return false;
  const ssize_t count = ::read(from.number(), buffer_.data(), buffer_.size());
  if (count > 0) into.append(buffer_.data(), count);
  if (count == 0) from = Descriptor();
  return count > 0;
}

bool Child::read(Seconds wait, bool wantsRoom, std::string& output, std::string& error) {
  // A batch that flushes each line would wake us for each, which costs both sides more than the
  // line.
  constexpr std::chrono::microseconds pause(500);
  if (std::exchange(isTrickling_, false) && !status_) std::this_thread::sleep_for(pause);
  std::array<pollfd, 4> streams{{{output_.number(), POLLIN, 0},
                                 {error_.number(), POLLIN, 0},
                                 {wantsRoom ? input_.number() : -1, POLLOUT, 0},
                                 {status_ ? -1 : lifeline_.number(), POLLIN, 0}}};
  // Being cancelled is no event here, so waits are short.
  constexpr double longestMilliseconds = 50;
  const double milliseconds = status_ ? 0 : std::min(wait.count() * 1000, longestMilliseconds);
  if (poll(streams.data(), streams.size(), static_cast<int>(std::ceil(milliseconds))) < 0 &&
      errno != EINTR)
    throwSystemError("cannot wait for the machine");
  if (streams[3].revents != 0) learnEnding();
  // What it wrote there before its answer belongs to this case, and a pipe holds only so much.
  constexpr int mostReadsOfPipe = 16;
  for (int reads = 0;
       streams[1].revents != 0 && reads < mostReadsOfPipe && readSome(error_, error);)
    ++reads;
  const std::size_t before = output.size();
  if (streams[0].revents == 0 || !readSome(output_, output)) return false;
  isTrickling_ = !input_.isOpen() && output.size() - before < buffer_.size() / 2;
  return true;
}

void Child::learnEnding() {
  Ending ending{};
  const ssize_t count = recv(lifeline_.number(), &ending, sizeof ending, MSG_WAITALL);
  if (count < 0 && errno == EINTR) return;
  if (count != sizeof ending) {
    // Only SIGKILL silences a watchdog. It then leaves the rest of its group to us.
    kill(-watchdog_, SIGKILL);
    status_ = ExitStatus{.signal = SIGKILL};
  } else if (ending.startError != 0) {
    errno = ending.startError;
    throwSystemError("cannot start " + name_);
  } else {
    const int status = ending.waitStatus;
    status_ = WIFSIGNALED(status)
                  ? ExitStatus{.signal = WTERMSIG(status)}
                  : ExitStatus{WEXITSTATUS(status), 0, ending.mayHaveHadChildren != 0};
  }
}

}  // namespace

std::unique_ptr<Process> Host::start(const Launcher& launcher) {
  return std::make_unique<Child>(launcher);
}

std::uint64_t mostProcessesAtOnce() {
  // Both ends of four channels, while it starts.
  constexpr std::uint64_t descriptorsOfChild = 8;
  constexpr std::uint64_t spare = 8;
  constexpr std::uint64_t mostCounted = 4096;
  rlimit limit{};
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return unbounded;
  std::uint64_t unused = 0;
  for (std::uint64_t number = 0; number < limit.rlim_cur && unused < mostCounted; ++number)
    unused += fcntl(static_cast<int>(number), F_GETFD) < 0 ? 1 : 0;
  return std::max<std::uint64_t>(1, saturatingSubtract(unused, spare) / descriptorsOfChild);
}

}  // namespace closurecheck::detail
