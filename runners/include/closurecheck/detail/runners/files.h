#pragma once

// Whole files, for the engine and the command. Every failure is an Error that names the path.

#include <sys/types.h>

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace closurecheck::detail {

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept;
  Descriptor& operator=(Descriptor&& other) noexcept;
  ~Descriptor();

  int number() const { return number_; }
  bool isOpen() const { return number_ >= 0; }

 private:
  int number_;
};

/// Throws an Error of `action` and the system's words for `errno`.
[[noreturn]] void throwSystemError(const std::string& action);

bool fileExists(const std::string& path);

/// Both throw LimitExceeded past `longestText`.
std::string readFile(const std::string& path);
std::string readAll(int descriptor, const std::string& name);

/// Reads lines as they come, and holds at most `longestText` bytes of one.
class LineReader {
 public:
  explicit LineReader(int descriptor) : descriptor_(descriptor) {}

  /// The next line, or nothing at the end. A line that is too long for that limit or for memory is
  /// skipped, and throws LimitExceeded.
  std::optional<std::string> next();

 private:
  bool fill();

  int descriptor_;
  std::array<char, 16384> buffer_{};
  std::string_view unread_;
};

/// False, with `errno` set, if not all could be written.
bool writeAll(int descriptor, std::string_view text);

/// Replaces a regular file in one step, keeping its permissions and any link to it. A file that we
/// were given open, as `/dev/stdout` is, is added to instead.
void replaceFile(const std::string& path, std::string_view text);

/// Throws the Error that `replaceFile` would, as far as that can be told beforehand.
void requireWritable(const std::string& path);

/// The descriptor that we were given for a path such as `/dev/stdout` or `/dev/fd/3`, or for the
/// file that a standard stream goes to.
std::optional<int> descriptorBehind(const std::string& path);

/// Whether replacing one file would destroy the other. Neither need exist.
bool isSameFile(const std::string& first, const std::string& second);

/// Keeps out other processes that lock the folder of the same file.
class FolderLock {
 public:
  explicit FolderLock(const std::string& path);

 private:
  Descriptor folder_;
};

/// A private folder. A process of its own removes it when this object or this process ends, so not
/// even SIGKILL leaves it behind.
class TemporaryFolder {
 public:
  /// Throws Error.
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  /// With a slash at its end.
  const std::string& path() const { return path_; }
  /// Writes a file in it, and gives the file's path. Throws Error.
  std::string write(const std::string& name, std::string_view text) const;

 private:
  std::string path_;
  Descriptor lifeline_;
  pid_t remover_ = 0;
};

}  // namespace closurecheck::detail
