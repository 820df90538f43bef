#pragma once

#include <string_view>

#include "closurecheck/detail/runners/host.h"

namespace closurecheck::detail {

/// For a copy of this process. While it lives, a whole period in which the process does next to no
/// work makes it write `notice` on standard error and exit.
class IdleAlarm {
 public:
  static constexpr std::string_view notice = "closurecheck: the machine waits and does no work\n";

  explicit IdleAlarm(Seconds period);
  IdleAlarm(const IdleAlarm&) = delete;
  IdleAlarm& operator=(const IdleAlarm&) = delete;
  ~IdleAlarm();
};

}  // namespace closurecheck::detail
