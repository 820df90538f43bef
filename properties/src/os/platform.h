#pragma once

// What is better done outside POSIX where the system allows. CLOSURECHECK_LEAST_PLATFORM turns all
// of that off, so that the other way is tested on Linux too.

#include <sys/types.h>

#include <array>

namespace closurecheck::detail {

/// Closes this descriptor and all above it. Safe between `fork` and `exec`.
void closeFrom(int lowest);

/// A pipe or a pair of sockets that `exec` closes. False, with `errno`, if it cannot be made.
bool makeEnds(std::array<int, 2>& ends, bool isSocket);

/// `fork`, but never between the two steps that `makeEnds` may need. A machine that inherited
/// another's input would keep it from ever ending.
pid_t forkApart();

/// Whether a process that has ended, and is not yet reaped, had waited for a child. Where the
/// system does not tell, it may have. It allocates nothing.
bool mayHaveHadChildren(pid_t process);

char** environmentOfProcess();

/// Functions of the sanitizers, which are null unless the user's program has them.
using LeakCheck = int (*)();
using SetDeathCallback = void (*)(void (*callback)());
LeakCheck leakCheck();
SetDeathCallback deathCallbackSetter();

}  // namespace closurecheck::detail
