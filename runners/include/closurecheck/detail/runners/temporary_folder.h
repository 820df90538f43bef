#pragma once

#include <sys/types.h>

#include <string>

#include "closurecheck/detail/runners/files.h"

namespace closurecheck::detail {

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
