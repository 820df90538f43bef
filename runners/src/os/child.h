#pragma once

#include <optional>
#include <string>

#include "closurecheck/detail/files.h"
#include "host.h"

namespace closurecheck::detail {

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

  /// How many children the limit on open files leaves room for.
  static std::uint64_t mostAtOnce();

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
  std::vector<char> buffer_ = std::vector<char>(65536);
};

}  // namespace closurecheck::detail
