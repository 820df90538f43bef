#pragma once

// A function that crashes in our own process takes the report with it, so its case is written to
// standard error on the way down. The crash then goes on to whoever would have handled it.

#include <condition_variable>
#include <functional>
#include <mutex>
#include <string_view>
#include <thread>
#include "closurecheck/detail/runners/host.h"

namespace closurecheck::detail {

/// Watches for fatal signals, sanitizer reports and `exit` while any of these lives.
class CrashWatch {
 public:
  CrashWatch();
  CrashWatch(const CrashWatch&) = delete;
  CrashWatch& operator=(const CrashWatch&) = delete;
  ~CrashWatch();
};

/// Marks this thread as running a case.
class CaseInFlight {
 public:
  /// It is told what the machine did. It may be called in a signal handler, so must not allocate.
  using Note = std::function<void(std::string_view mishap)>;

  explicit CaseInFlight(Note note);
  CaseInFlight(const CaseInFlight&) = delete;
  CaseInFlight& operator=(const CaseInFlight&) = delete;
  ~CaseInFlight();

  void writeNote(std::string_view mishap) const { note_(mishap); }

 private:
  Note note_;
  const CaseInFlight* outer_;
};

// A function that loops in our own process cannot be stopped, but its case can be named.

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
