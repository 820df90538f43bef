#pragma once

// What is better done outside POSIX where the system allows. CLOSURECHECK_LEAST_PLATFORM turns all
// of that off, so that the other way is tested on Linux too.

#include <sys/types.h>

#include "closurecheck/detail/runners/files.h"

namespace closurecheck::detail {

/// Closes this descriptor and all above it. Safe between `fork` and `exec`.
void closeFrom(int lowest);

struct Channel {
  Descriptor readEnd;
  Descriptor writeEnd;
};

/// A socket can be shut for good while copies of this process hold it, which a pipe cannot. No
/// program that we start inherits either end. Throws Error.
Channel makeChannel(bool isSocket);

/// `fork`, but never between the two steps that `makeChannel` may need. A machine that inherited
/// another's input would keep it from ever ending.
pid_t forkApart();

/// Whether a process that has ended, and is not yet reaped, had waited for a child. Where the
/// system does not tell, it may have. It allocates nothing.
bool mayHaveHadChildren(pid_t process);

/// Whether this process has threads besides the calling one. Where the system does not tell, it
/// may.
bool mayHaveOtherThreads();

char** environmentOfProcess();

/// What `exit` would do for a program that measures its coverage. A copy of this process cannot
/// call that, which would also run the clean-ups of the original.
void writeCoverage();

/// Functions of the sanitizers, which are null unless the user's program has them.
using LeakCheck = int (*)();
using SetDeathCallback = void (*)(void (*callback)());
LeakCheck leakCheck();
SetDeathCallback deathCallbackSetter();

}  // namespace closurecheck::detail
