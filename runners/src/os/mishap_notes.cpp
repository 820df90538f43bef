#include "closurecheck/detail/runners/mishap_notes.h"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <mutex>
#include <utility>
#include <vector>

#include "closurecheck/detail/runners/platform.h"

namespace closurecheck::detail {
namespace {

constexpr std::array fatalSignals{SIGSEGV, SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGTRAP};

thread_local const CaseInFlight* inFlight = nullptr;
std::atomic<bool> isNoteWritten = false;
std::mutex watchMutex;
int watches = 0;
/// A child that the machine forks inherits the watch, and may exit as it likes.
pid_t watchedProcess = 0;
std::array<struct sigaction, NSIG> earlierActions;

void writeNoteOnce() {
  if (inFlight != nullptr && getpid() == watchedProcess && !isNoteWritten.exchange(true))
    inFlight->writeNote("crashed");
}

void onFatalSignal(int signal, siginfo_t* info, void* context) {
  writeNoteOnce();
  const struct sigaction& earlier = earlierActions[signal];
  if ((earlier.sa_flags & SA_RESETHAND) != 0) std::signal(signal, SIG_DFL);
  if (earlier.sa_handler == SIG_DFL || earlier.sa_handler == SIG_IGN) {
    sigaction(signal, &earlier, nullptr);
    raise(signal);
  } else if ((earlier.sa_flags & SA_SIGINFO) != 0) {
    earlier.sa_sigaction(signal, info, context);
  } else {
    earlier.sa_handler(signal);
  }
}

/// Room for the handler when the thread's own stack has overflowed.
class SpareStack {
 public:
  SpareStack() {
    constexpr std::size_t bytes = 256 << 10;
    stack_t present{};
    if (sigaltstack(nullptr, &present) != 0 || (present.ss_flags & SS_DISABLE) == 0) return;
    memory_.resize(bytes);
    // Systems differ in the order of its fields.
    stack_t spare{};
    spare.ss_sp = memory_.data();
    spare.ss_size = memory_.size();
    sigaltstack(&spare, nullptr);
  }
  SpareStack(const SpareStack&) = delete;
  SpareStack& operator=(const SpareStack&) = delete;
  ~SpareStack() {
    stack_t none{};
    none.ss_flags = SS_DISABLE;
    // Darwin wants a size even here.
    none.ss_size = memory_.size();
    if (!memory_.empty()) sigaltstack(&none, nullptr);
  }

 private:
  std::vector<char> memory_;
};

}  // namespace

CrashWatch::CrashWatch() {
  const std::lock_guard lock(watchMutex);
  if (watches++ > 0) return;
  [[maybe_unused]] static const int isRegistered = std::atexit(writeNoteOnce);
  isNoteWritten = false;
  watchedProcess = getpid();
  struct sigaction action {};
  action.sa_sigaction = onFatalSignal;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  for (const int signal : fatalSignals) sigaction(signal, &action, &earlierActions.at(signal));
  if (const SetDeathCallback setCallback = deathCallbackSetter()) setCallback(writeNoteOnce);
}

CrashWatch::~CrashWatch() {
  const std::lock_guard lock(watchMutex);
  if (--watches > 0) return;
  for (const int signal : fatalSignals) {
    struct sigaction present {};
    sigaction(signal, nullptr, &present);
    // The machine may have set a handler of its own since.
    if (present.sa_sigaction == onFatalSignal)
      sigaction(signal, &earlierActions.at(signal), nullptr);
  }
}

CaseInFlight::CaseInFlight(Note note)
    : note_(std::move(note)), outer_(std::exchange(inFlight, this)) {
  static thread_local const SpareStack spare;
}

CaseInFlight::~CaseInFlight() { inFlight = outer_; }

HangWatch::HangWatch(Seconds period) : watcher_([this, period] { watch(period); }) {}

HangWatch::~HangWatch() {
  {
    const std::lock_guard lock(mutex_);
    isOver_ = true;
  }
  ended_.notify_one();
  watcher_.join();
}

void HangWatch::watch(Seconds period) {
  std::unique_lock lock(mutex_);
  while (!ended_.wait_for(lock, period, [this] { return isOver_; })) {
    if (running_ != nullptr && ++sightings_ == 2) running_->writeNote("has not come back");
  }
}

void HangWatch::Watched::tell(const CaseInFlight* running) {
  if (watch_ == nullptr) return;
  const std::lock_guard lock(watch_->mutex_);
  watch_->running_ = running;
  watch_->sightings_ = 0;
}

}  // namespace closurecheck::detail
