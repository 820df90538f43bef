#include "closurecheck/detail/files.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include "closurecheck/errors.h"
#include "closurecheck/print.h"

namespace closurecheck::detail {
namespace {

/// The file that a path leads to, which need not exist.
std::filesystem::path resolved(const std::string& path) {
  std::error_code error;
  const auto target =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return error ? std::filesystem::path(path) : target;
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

void replaceFile(const std::string& path, std::string_view text) {
  const std::string action = "cannot write " + path;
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

}  // namespace closurecheck::detail
