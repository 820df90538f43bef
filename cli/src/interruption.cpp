#include "interruption.h"

#include <csignal>
#include <initializer_list>

namespace closurecheck::cli {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<int> interruption = 0;

}  // namespace

const std::atomic<bool>* catchInterruptions() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;
    action.sa_handler = [](int caught) {
      interruption = caught;
      interrupted = true;
    };
    action.sa_flags = static_cast<int>(SA_RESETHAND);
    sigaction(number, &action, nullptr);
  }
  return &interrupted;
}

void endIfInterrupted() {
  if (interrupted) std::raise(interruption);
}

}  // namespace closurecheck::cli
