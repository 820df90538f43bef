#include "closurecheck/detail/runners/host.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace closurecheck::detail {
namespace {

/// A shell reports death by signal n as this code plus n.
constexpr int shellSignalBase = 128;
/// Python reports it as −n, which a script may exit with.
constexpr int statusesInByte = 256;

Host* fakeHost = nullptr;

}  // namespace

bool ExitStatus::isBySignal() const {
  constexpr std::array fatal{SIGSEGV, SIGABRT, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGKILL};
  return signal != 0 || std::any_of(fatal.begin(), fatal.end(), [&](int number) {
           return code == shellSignalBase + number || code == statusesInByte - number;
         });
}

std::string ExitStatus::text() const {
  if (signal == 0) return "exited with status " + std::to_string(code);
  return "was killed by signal " + std::to_string(signal) + " (" + strsignal(signal) + ")";
}

Host& Host::current() {
  static Host real;
  return fakeHost != nullptr ? *fakeHost : real;
}

void Host::replaceBy(Host* fake) { fakeHost = fake; }

Seconds Host::now() { return std::chrono::steady_clock::now().time_since_epoch(); }

}  // namespace closurecheck::detail
