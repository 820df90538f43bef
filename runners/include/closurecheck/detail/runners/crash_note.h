#pragma once

// A function that crashes in our own process takes the report with it, so its case is written to
// standard error on the way down. The crash then goes on to whoever would have handled it.

#include <functional>
#include <string_view>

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

}  // namespace closurecheck::detail
