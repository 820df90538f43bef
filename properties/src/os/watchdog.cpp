#include "watchdog.h"

#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>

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
  Ending ending{machine < 0 ? errno : 0, 0};

  constexpr int lifeline = STDIN_FILENO;
  dup2(setup.lifeline, lifeline);
  closefrom(lifeline + 1);
  const auto tell = [&] { send(lifeline, &ending, sizeof ending, MSG_NOSIGNAL); };
  bool isRunning = machine > 0;
  if (!isRunning) tell();
  sigdelset(&blocked, SIGCHLD);
  pollfd watched{lifeline, POLLIN, 0};
  do {
    if (isRunning && waitpid(machine, &ending.waitStatus, WNOHANG) == machine) {
      isRunning = false;
      tell();
    }
  } while (ppoll(&watched, 1, nullptr, &blocked) < 0 && errno == EINTR);

  // The machine may have left the group.
  if (isRunning && kill(machine, SIGKILL) == 0) waitpid(machine, nullptr, 0);
  if (leads) kill(0, SIGKILL);
  _exit(1);
}

}  // namespace closurecheck::detail
