#pragma once

// A function that crashes in our own process takes the report with it, so its case is written to
// standard error on the way down. The crash then goes on to whoever would have handled it.

#include <string>

#include "closurecheck/closure.h"

namespace closurecheck::detail {

/// Watches for fatal signals, sanitizer reports and `exit` while any of these lives.
class CrashWatch {
 public:
  CrashWatch();
  CrashWatch(const CrashWatch&) = delete;
  CrashWatch& operator=(const CrashWatch&) = delete;
  ~CrashWatch();
};

/// Marks this thread as running a case. Both arguments must outlive it.
class CaseInFlight {
 public:
  /// The note is `lead`, then the closure.
  CaseInFlight(const std::string& lead, const Closure& closure);
  CaseInFlight(const CaseInFlight&) = delete;
  CaseInFlight& operator=(const CaseInFlight&) = delete;
  ~CaseInFlight();

  void writeNote() const;

 private:
  const std::string& lead_;
  const Closure& closure_;
  const CaseInFlight* outer_;
};

}  // namespace closurecheck::detail
