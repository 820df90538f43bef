#pragma once

// A watchdog is the parent of each machine. It leads a session of its own, so the machine cannot be
// stopped by our terminal, and it learns how the machine ended whatever the user's program does
// about SIGCHLD. When its lifeline closes, as it does if we are killed, it kills all that it
// started.

#include "launcher.h"

namespace closurecheck::detail {

/// The one message that a watchdog sends up its lifeline.
struct Ending {
  /// The `errno` that kept the machine from starting, or 0.
  int startError;
  int waitStatus;
  /// As wide as the others, so that no padding is sent.
  int mayHaveHadChildren;
};

/// Turns a freshly forked process into a watchdog. It allocates nothing.
[[noreturn]] void becomeWatchdog(const Launcher& launcher, ChildSetup setup);

}  // namespace closurecheck::detail
