#include "child.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <iostream>

#include "channel.h"
#include "closurecheck/detail/arithmetic.h"
#include "platform.h"
#include "watchdog.h"

namespace closurecheck::detail {
namespace {

/// A shell reports death by signal n as this code plus n.
constexpr int shellSignalBase = 128;

}  // namespace

bool ExitStatus::isBySignal() const {
  constexpr std::array fatal{SIGSEGV, SIGABRT, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGKILL};
  return signal != 0 ||
         std::find(fatal.begin(), fatal.end(), code - shellSignalBase) != fatal.end();
}

std::string ExitStatus::text() const {
  if (signal == 0) return "exited with status " + std::to_string(code);
  return "was killed by signal " + std::to_string(signal) + " (" + strsignal(signal) + ")";
}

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
    status_ = WIFSIGNALED(status) ? ExitStatus{.signal = WTERMSIG(status)}
                                  : ExitStatus{WEXITSTATUS(status)};
  }
}

std::uint64_t Child::mostAtOnce() {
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
