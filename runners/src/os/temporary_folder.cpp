#include "closurecheck/detail/runners/files.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>

#include "closurecheck/detail/runners/platform.h"

namespace closurecheck::detail {
namespace {

/// A machine that is being killed can still write a file, so there is a second try.
constexpr const char* removal =
    R"(read -r _; command -p rm -rf -- "$0" || { command -p sleep 1; command -p rm -rf -- "$0"; })";

[[noreturn]] void becomeRemover(int lifeline, const char* folder) {
  setsid();
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) std::signal(number, SIG_IGN);
  dup2(lifeline, STDIN_FILENO);
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
  closeFrom(STDERR_FILENO + 1);
  execl("/bin/sh", "sh", "-c", removal, folder, nullptr);
  _exit(1);
}

}  // namespace

TemporaryFolder::TemporaryFolder() {
  const char* chosen = std::getenv("TMPDIR");
  const std::string parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  Channel lifeline = makeChannel(true);
  path_ = parent + "/closurecheck-XXXXXX";
  if (mkdtemp(path_.data()) == nullptr)
    throwSystemError("cannot make a folder for programs in " + parent + " (see TMPDIR)");
  remover_ = fork();
  if (remover_ == 0) becomeRemover(lifeline.readEnd.number(), path_.c_str());
  if (remover_ < 0) {
    const int cause = errno;
    rmdir(path_.c_str());
    errno = cause;
    throwSystemError("cannot start a process");
  }
  lifeline_ = std::move(lifeline.writeEnd);
  path_ += '/';
}

TemporaryFolder::~TemporaryFolder() {
  shutdown(lifeline_.number(), SHUT_RDWR);
  while (waitpid(remover_, nullptr, 0) < 0 && errno == EINTR) continue;
}

std::string TemporaryFolder::write(const std::string& name, std::string_view text) const {
  std::string file = path_ + name;
  const Descriptor opened(
      open(file.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRUSR | S_IWUSR));
  if (!opened.isOpen() || !writeAll(opened.number(), text))
    throwSystemError("cannot write " + file);
  return file;
}

}  // namespace closurecheck::detail
