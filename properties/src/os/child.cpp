#include "os/child.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>

namespace closurecheck::detail {
namespace {

/// Descriptors below this are the ones that children are given, so our own stay above it.
constexpr int firstOwnDescriptor = 5;

/// Leads the child's process group, and kills it when the lifeline closes. That also happens when
/// we are killed, and needs no signal handler in a user's program.
[[noreturn]] void watch(int lifeline) {
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, nullptr);
  if (setpgid(0, 0) == 0) {
    dup2(lifeline, STDIN_FILENO);
    closefrom(STDIN_FILENO + 1);
    char byte = 0;
    while (read(STDIN_FILENO, &byte, 1) < 0 && errno == EINTR) continue;
    kill(0, SIGKILL);
  }
  _exit(1);
}

void reap(pid_t process) {
  while (waitpid(process, nullptr, 0) < 0 && errno == EINTR) continue;
}

}  // namespace

Pipe Pipe::make() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throwSystemError("cannot make a pipe");
  const auto moved = [](int end) {
    Descriptor low(end);
    return end >= firstOwnDescriptor ? std::move(low)
                                     : Descriptor(fcntl(end, F_DUPFD_CLOEXEC, firstOwnDescriptor));
  };
  return {moved(ends[0]), moved(ends[1])};
}

Launcher commandLauncher(std::vector<std::string> command) {
  return [command = std::move(command)](const ChildSetup& setup) {
    std::vector<std::string> words = command;
    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, setup.input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, setup.output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&streams, setup.error, STDERR_FILENO);
    sigset_t usual;
    sigemptyset(&usual);
    sigaddset(&usual, SIGPIPE);
    sigaddset(&usual, SIGXFSZ);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setpgroup(&attributes, setup.group);
    posix_spawnattr_setsigdefault(&attributes, &usual);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    pid_t process = 0;
    const int cause = posix_spawnp(&process, command[0].c_str(), &streams, &attributes,
                                   arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&streams);
    errno = cause;
    if (cause != 0) throwSystemError("cannot start " + command[0]);
    return process;
  };
}

Launcher forkLauncher(std::function<void(int input, int output)> serve) {
  return [serve = std::move(serve)](const ChildSetup& setup) {
    std::fflush(nullptr);
    const pid_t process = fork();
    if (process < 0) throwSystemError("cannot start a child process");
    setpgid(process, setup.group);
    if (process > 0) return process;
    // A test framework's handlers would report the crash as its own.
    for (const int signal : {SIGSEGV, SIGABRT, SIGFPE, SIGILL, SIGBUS, SIGINT, SIGTERM})
      std::signal(signal, SIG_DFL);
    const rlimit noCoreFile{0, 0};
    setrlimit(RLIMIT_CORE, &noCoreFile);
    // What the machine prints goes with its errors, and cannot be taken for an answer.
    dup2(setup.error, STDOUT_FILENO);
    dup2(setup.error, STDERR_FILENO);
    dup2(setup.input, 3);
    dup2(setup.output, 4);
    closefrom(firstOwnDescriptor);
    // No exception may unwind into the copy of the test that started us.
    [&]() noexcept { serve(3, 4); }();
    _exit(0);
  };
}

Child::Child(const Launcher& launch) {
  Pipe lifeline = Pipe::make();
  watchdog_ = fork();
  if (watchdog_ < 0) throwSystemError("cannot start a child process");
  if (watchdog_ == 0) watch(lifeline.readEnd.number());
  setpgid(watchdog_, watchdog_);
  lifeline_ = std::move(lifeline.writeEnd);
  try {
    input_ = Pipe::make();
    Pipe output = Pipe::make();
    Pipe error = Pipe::make();
    process_ = launch(
        {input_.readEnd.number(), output.writeEnd.number(), error.writeEnd.number(), watchdog_});
    output_ = std::move(output.readEnd);
    error_ = std::move(error.readEnd);
  } catch (...) {
    endGroup();
    throw;
  }
  for (const Descriptor* ours : {&input_.writeEnd, &output_, &error_})
    fcntl(ours->number(), F_SETFL, O_NONBLOCK);
}

std::optional<int> Child::status() {
  int status = 0;
  // An error means that the host program reaps children itself, so the child has ended.
  if (!status_ && waitpid(process_, &status, WNOHANG) != 0) status_ = status;
  return status_;
}

void Child::endGroup() {
  kill(-watchdog_, SIGKILL);
  if (process_ > 0 && !status_) {
    // It may have left the group.
    kill(process_, SIGKILL);
    reap(process_);
  }
  reap(watchdog_);
}

std::string describeStatus(int status) {
  if (!WIFSIGNALED(status)) return "exited with status " + std::to_string(WEXITSTATUS(status));
  return "was killed by signal " + std::to_string(WTERMSIG(status)) + " (" +
         strsignal(WTERMSIG(status)) + ")";
}

}  // namespace closurecheck::detail
