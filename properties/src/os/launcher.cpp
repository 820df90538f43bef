#include "launcher.h"

#include <spawn.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <memory>

namespace closurecheck::detail {
namespace {

/// Made before any fork, after which a threaded program may not allocate.
struct ArgumentVector {
  explicit ArgumentVector(std::vector<std::string> command)
      : words(std::move(command)), pointers(words.size() + 1) {
    for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  }

  std::vector<std::string> words;
  std::vector<char*> pointers;
};

pid_t spawn(const ArgumentVector& arguments, const ChildSetup& setup) {
  if (dup2(setup.input, STDIN_FILENO) < 0 || dup2(setup.output, STDOUT_FILENO) < 0 ||
      dup2(setup.error, STDERR_FILENO) < 0)
    return -1;
  sigset_t usual;
  sigemptyset(&usual);
  sigaddset(&usual, SIGPIPE);
  sigaddset(&usual, SIGXFSZ);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &usual);
  posix_spawnattr_setsigmask(&attributes, &setup.mask);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  pid_t process = 0;
  const int cause = posix_spawnp(&process, arguments.pointers[0], nullptr, &attributes,
                                 arguments.pointers.data(), environ);
  posix_spawnattr_destroy(&attributes);
  errno = cause;
  return cause == 0 ? process : -1;
}

}  // namespace

Launcher commandLauncher(const std::vector<std::string>& command) {
  return {command.at(0), false,
          [arguments = std::make_shared<ArgumentVector>(command)](const ChildSetup& setup) {
            return spawn(*arguments, setup);
          }};
}

Launcher forkLauncher(std::function<int(int input, int output)> serve) {
  return {"a child process", true, [serve = std::move(serve)](const ChildSetup& setup) {
            const pid_t process = fork();
            if (process != 0) return process;
            close(setup.lifeline);
            // A test framework's handlers would report the crash as its own.
            for (const int signal : {SIGSEGV, SIGABRT, SIGFPE, SIGILL, SIGBUS, SIGINT, SIGTERM})
              std::signal(signal, SIG_DFL);
            sigaction(SIGCHLD, &setup.onChild, nullptr);
            sigprocmask(SIG_SETMASK, &setup.mask, nullptr);
            const rlimit noCoreFile{0, 0};
            setrlimit(RLIMIT_CORE, &noCoreFile);
            // What the machine prints goes with its errors, and cannot be taken for an answer.
            dup2(setup.error, STDOUT_FILENO);
            dup2(setup.error, STDERR_FILENO);
            // No exception may unwind into the copy of the test that started us.
            _exit([&]() noexcept { return serve(setup.input, setup.output); }());
          }};
}

}  // namespace closurecheck::detail
