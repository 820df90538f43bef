// A watchdog is the parent of each machine. It leads a session of its own, so the machine cannot be
// stopped by our terminal, and it learns how the machine ended whatever the user's program does
// about SIGCHLD. When its lifeline closes, as it does if we are killed, it kills all that it
// started.

#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>

#include "closurecheck/detail/runners/launcher.h"
#include "closurecheck/detail/runners/platform.h"

namespace closurecheck::detail {

void becomeWatchdog(const Launcher& launcher, ChildSetup setup) {
  sigset_t blocked;
  sigfillset(&blocked);
  sigprocmask(SIG_SETMASK, &blocked, &setup.mask);
  struct sigaction wakeUp {};
  wakeUp.sa_handler = [](int /*signal*/) {};
  sigaction(SIGCHLD, &wakeUp, &setup.onChild);
  const bool leads = setsid() >= 0;
  const pid_t machine = leads ? launcher.start(setup) : -1;
  Ending ending{machine < 0 ? errno : 0, 0, 0};

  constexpr int lifeline = STDIN_FILENO;
  dup2(setup.lifeline, lifeline);
  closeFrom(lifeline + 1);
  // SIGPIPE is blocked, and a lifeline that has closed is noticed below.
  const auto tell = [&] { return write(lifeline, &ending, sizeof ending); };
  bool isRunning = machine > 0;
  if (!isRunning) tell();
  sigdelset(&blocked, SIGCHLD);
  fd_set watched;
  do {
    FD_ZERO(&watched);
    FD_SET(lifeline, &watched);
    siginfo_t ended{};
    if (isRunning && waitid(P_PID, machine, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
        ended.si_pid == machine) {
      ending.mayHaveHadChildren = mayHaveHadChildren(machine) ? 1 : 0;
      waitpid(machine, &ending.waitStatus, 0);
      isRunning = false;
      tell();
    }
  } while (pselect(lifeline + 1, &watched, nullptr, nullptr, nullptr, &blocked) < 0 &&
           errno == EINTR);

  // The machine may have left the group.
  if (isRunning && kill(machine, SIGKILL) == 0) waitpid(machine, nullptr, 0);
  if (leads) kill(0, SIGKILL);
  _exit(1);
}

}  // namespace closurecheck::detail
