#include "closurecheck/detail/runners/hang_watch.h"

namespace closurecheck::detail {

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
