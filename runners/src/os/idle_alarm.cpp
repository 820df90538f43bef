#include "idle_alarm.h"

#include <sys/time.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <ctime>

#include "closurecheck/detail/runners/files.h"

namespace closurecheck::detail {
namespace {

std::atomic<std::chrono::nanoseconds> workedSoFar;

std::chrono::nanoseconds timeWorked() {
  timespec worked{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &worked);
  return std::chrono::seconds(worked.tv_sec) + std::chrono::nanoseconds(worked.tv_nsec);
}

void exitIfIdle(int /*signal*/) {
  constexpr std::chrono::milliseconds leastWork(2);
  const std::chrono::nanoseconds worked = timeWorked();
  if (worked - workedSoFar.exchange(worked) >= leastWork) return;
  writeAll(STDERR_FILENO, IdleAlarm::notice);
  _exit(1);
}

void ringEvery(Seconds period) {
  using namespace std::chrono;
  const auto whole = duration_cast<seconds>(period);
  const timeval interval{
      static_cast<time_t>(whole.count()),
      static_cast<suseconds_t>(duration_cast<microseconds>(period - whole).count())};
  const itimerval timer{interval, interval};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace

IdleAlarm::IdleAlarm(Seconds period) {
  struct sigaction action {};
  action.sa_handler = exitIfIdle;
  action.sa_flags = SA_RESTART;
  sigaction(SIGALRM, &action, nullptr);
  sigset_t alarm;
  sigemptyset(&alarm);
  sigaddset(&alarm, SIGALRM);
  sigprocmask(SIG_UNBLOCK, &alarm, nullptr);
  workedSoFar = timeWorked();
  ringEvery(period);
}

IdleAlarm::~IdleAlarm() { ringEvery(Seconds(0)); }

}  // namespace closurecheck::detail
