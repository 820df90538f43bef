#pragma once

// A function that loops in our own process cannot be stopped, but its case can be named.

#include <condition_variable>
#include <mutex>
#include <thread>

#include "closurecheck/detail/runners/crash_note.h"
#include "closurecheck/detail/runners/host.h"

namespace closurecheck::detail {

class HangWatch {
 public:
  /// Writes the note of a case that has been running for one or two such periods, once.
  explicit HangWatch(Seconds period);
  HangWatch(const HangWatch&) = delete;
  HangWatch& operator=(const HangWatch&) = delete;
  ~HangWatch();

  /// Watches a case while it lives. A null watch does nothing.
  class Watched {
   public:
    Watched(HangWatch* watch, const CaseInFlight& running) : watch_(watch) { tell(&running); }
    Watched(const Watched&) = delete;
    Watched& operator=(const Watched&) = delete;
    ~Watched() { tell(nullptr); }

   private:
    void tell(const CaseInFlight* running);

    HangWatch* watch_;
  };

 private:
  void watch(Seconds period);

  std::mutex mutex_;
  std::condition_variable ended_;
  bool isOver_ = false;
  const CaseInFlight* running_ = nullptr;
  /// How often the watcher has found the same case running.
  unsigned sightings_ = 0;
  std::thread watcher_;
};

}  // namespace closurecheck::detail
