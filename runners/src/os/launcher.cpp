#include "closurecheck/detail/runners/launcher.h"

#include <spawn.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <memory>
#include <sstream>

#include "closurecheck/detail/runners/platform.h"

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

std::vector<std::string> environmentWith(std::vector<std::string> settings) {
  const std::size_t added = settings.size();
  for (char** inherited = environmentOfProcess(); *inherited != nullptr; ++inherited) {
    const std::string_view setting = *inherited;
    const std::string_view lead = setting.substr(0, setting.find('=') + 1);
    if (std::none_of(settings.begin(), settings.begin() + added,
                     [&](const std::string& own) { return own.starts_with(lead); }))
      settings.emplace_back(setting);
  }
  return settings;
}

pid_t spawn(const ArgumentVector& arguments, const ArgumentVector& environment,
            const ChildSetup& setup) {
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
                                 arguments.pointers.data(), environment.pointers.data());
  posix_spawnattr_destroy(&attributes);
  errno = cause;
  return cause == 0 ? process : -1;
}

}  // namespace

Launcher commandLauncher(const std::vector<std::string>& command, std::vector<std::string> settings,
                         bool joinsOutputs) {
  return {command.at(0), false,
          [joinsOutputs, arguments = std::make_shared<ArgumentVector>(command),
           environment = std::make_shared<ArgumentVector>(environmentWith(std::move(settings)))](
              ChildSetup setup) {
            if (joinsOutputs) setup.error = setup.output;
            return spawn(*arguments, *environment, setup);
          }};
}

std::vector<std::string> withOperand(std::vector<std::string> command, const std::string& operand) {
  const std::string hole = "{file}";
  bool isPlaced = false;
  for (std::string& word : command) {
    if (word != hole && !(word.starts_with('-') && word.ends_with("=" + hole))) continue;
    word.replace(word.size() - hole.size(), hole.size(), operand);
    isPlaced = true;
  }
  if (!isPlaced) command.push_back(operand);
  return command;
}

std::optional<std::string> pathOfProgram(const std::string& program) {
  if (program.find('/') != std::string::npos) {
    struct stat status {};
    const bool canRun = stat(program.c_str(), &status) == 0 && S_ISREG(status.st_mode) &&
                        access(program.c_str(), X_OK) == 0;
    return canRun ? std::optional(program) : std::nullopt;
  }
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "/bin:/usr/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (auto found = pathOfProgram((folder.empty() ? "." : folder) + "/" + program)) return found;
  }
  return std::nullopt;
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
            const int status = [&]() noexcept { return serve(setup.input, setup.output); }();
            writeCoverage();
            _exit(status);
          }};
}

}  // namespace closurecheck::detail
