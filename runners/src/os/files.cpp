#include "closurecheck/detail/runners/files.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <utility>

#include "closurecheck/detail/runners/platform.h"
#include "closurecheck/errors.h"

namespace closurecheck::detail {
namespace {

/// The file that a path leads to, which need not exist.
std::filesystem::path resolved(const std::string& path) {
  constexpr int mostLinks = 40;
  std::error_code error;
  std::filesystem::path target = std::filesystem::absolute(path, error);
  // The library follows no link to a file that is yet to be made.
  for (int links = 0; links < mostLinks && std::filesystem::is_symlink(target, error); ++links)
    target = target.parent_path() / std::filesystem::read_symlink(target, error);
  target = std::filesystem::weakly_canonical(target, error);
  return error ? std::filesystem::path(path) : target;
}

bool isSameNode(const struct stat& first, const struct stat& second) {
  return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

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

Descriptor::Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
  std::swap(number_, other.number_);
  return *this;
}

Descriptor::~Descriptor() {
  if (isOpen()) close(number_);
}

void throwSystemError(const std::string& action) {
  throw Error(action + ": " + std::generic_category().message(errno));
}

bool fileExists(const std::string& path) {
  return access(path.c_str(), F_OK) == 0 || errno != ENOENT;
}

std::string readAll(int descriptor, const std::string& name) {
  std::string text;
  std::array<char, 16384> buffer{};
  while (text.size() <= longestText) {
    const ssize_t count = read(descriptor, buffer.data(), buffer.size());
    if (count == 0) return text;
    if (count < 0 && errno != EINTR) throwSystemError("cannot read " + name);
    if (count > 0) text.append(buffer.data(), count);
  }
  throw LimitExceeded(Limit::Fixed, name + " is past the fixed limit of " +
                                        std::to_string(longestText) +
                                        " bytes for one input; split it");
}

std::string readFile(const std::string& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.isOpen()) throwSystemError("cannot read " + path);
  return readAll(file.number(), path);
}

bool writeAll(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) text.remove_prefix(count);
  }
  return true;
}

std::optional<int> descriptorBehind(const std::string& path) {
  struct stat file {};
  if (stat(path.c_str(), &file) != 0) return std::nullopt;
  int numbered = -1;
  if (path.starts_with("/dev/fd/") || path.starts_with("/proc/self/fd/"))
    std::from_chars(path.data() + path.rfind('/') + 1, path.data() + path.size(), numbered);
  for (const int descriptor : {numbered, STDOUT_FILENO, STDERR_FILENO}) {
    struct stat given {};
    if (fstat(descriptor, &given) == 0 && isSameNode(file, given)) return descriptor;
  }
  return std::nullopt;
}

bool isSameFile(const std::string& first, const std::string& second) {
  struct stat one {};
  struct stat other {};
  if (stat(first.c_str(), &one) != 0 || stat(second.c_str(), &other) != 0)
    return resolved(first) == resolved(second);
  return S_ISREG(one.st_mode) && isSameNode(one, other);
}

void requireWritable(const std::string& path) {
  if (descriptorBehind(path)) return;
  const std::string action = "cannot write " + path;
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (!exists && (errno != ENOENT || path.empty())) throwSystemError(action);
  if (exists && access(path.c_str(), W_OK) != 0) throwSystemError(action);
  errno = EISDIR;
  if ((exists && S_ISDIR(old.st_mode)) || path.ends_with('/')) throwSystemError(action);
  const bool isReplaced = !exists || S_ISREG(old.st_mode);
  if (isReplaced && access(resolved(path).parent_path().c_str(), W_OK | X_OK) != 0)
    throwSystemError(action);
}

void replaceFile(const std::string& path, std::string_view text) {
  const std::string action = "cannot write " + path;
  if (const std::optional<int> descriptor = descriptorBehind(path)) {
    if (!writeAll(*descriptor, text)) throwSystemError(action);
    return;
  }
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  // A device or a pipe is written to, never replaced.
  if (exists && !S_ISREG(old.st_mode)) {
    const Descriptor file(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!file.isOpen() || !writeAll(file.number(), text)) throwSystemError(action);
    return;
  }
  const std::string target = resolved(path);
  const std::string temporary = target + ".tmp" + std::to_string(getpid());
  if (exists && access(target.c_str(), W_OK) != 0) throwSystemError(action);
  const Descriptor file(open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!file.isOpen()) throwSystemError(action);
  if (exists) fchmod(file.number(), old.st_mode);
  if (writeAll(file.number(), text) && fsync(file.number()) == 0 &&
      rename(temporary.c_str(), target.c_str()) == 0)
    return;
  const int cause = errno;
  unlink(temporary.c_str());
  errno = cause;
  throwSystemError(action);
}

FolderLock::FolderLock(const std::string& path)
    : folder_(open(resolved(path).parent_path().c_str(), O_RDONLY | O_CLOEXEC)) {
  if (!folder_.isOpen()) throwSystemError("cannot write " + path);
  // Some file systems have no locks; there the last writer wins.
  flock(folder_.number(), LOCK_EX);
}

bool LineReader::fill() {
  ssize_t count = 0;
  do {
    count = read(descriptor_, buffer_.data(), buffer_.size());
  } while (count < 0 && errno == EINTR);
  if (count < 0) throwSystemError("cannot read a line");
  unread_ = {buffer_.data(), static_cast<std::size_t>(count)};
  return count > 0;
}

std::optional<std::string> LineReader::next() {
  std::string line;
  std::size_t length = 0;
  bool fits = true;
  bool isWhole = false;
  while (!isWhole && (!unread_.empty() || fill())) {
    const std::string_view piece = unread_.substr(0, unread_.find('\n'));
    isWhole = piece.size() < unread_.size();
    unread_.remove_prefix(piece.size() + (isWhole ? 1 : 0));
    length += piece.size();
    fits = fits && length <= longestText;
    try {
      if (fits) line += piece;
    } catch (const std::bad_alloc&) {
      fits = false;
    }
    if (!fits) std::string().swap(line);
  }
  if (fits) return isWhole || length > 0 ? std::optional(std::move(line)) : std::nullopt;
  const std::string what = "a line of " + std::to_string(length) + " bytes ";
  if (length <= longestText) throw LimitExceeded(Limit::Memory, what + "does not fit in memory");
  throw LimitExceeded(Limit::Fixed, what + "is past the fixed limit of " +
                                        std::to_string(longestText) + " bytes for one input");
}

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
