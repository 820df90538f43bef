#pragma once

// A function that crashes in our own process takes the report with it, so its case is written to
// standard error on the way down. The crash then goes on to whoever would have handled it.

#include <functional>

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
  /// `note` may be called in a signal handler, so it must not allocate.
  explicit CaseInFlight(std::function<void()> note);
  CaseInFlight(const CaseInFlight&) = delete;
  CaseInFlight& operator=(const CaseInFlight&) = delete;
  ~CaseInFlight();

  void writeNote() const { note_(); }

 private:
  std::function<void()> note_;
  const CaseInFlight* outer_;
};

}  // namespace closurecheck::detail
