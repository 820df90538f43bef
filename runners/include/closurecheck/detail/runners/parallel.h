#pragma once

#include <future>
#include <string>
#include <vector>

#include "closurecheck/errors.h"

namespace closurecheck::detail {

/// Runs `work(0)` on this thread and `work(1)` to `work(jobs − 1)` on others, and waits for all.
/// An exception from one is thrown here, and so is Error if a thread cannot be started.
template <class Work>
void inParallel(unsigned jobs, const Work& work) {
  if (jobs == 1) return work(0);
  // No work begins until all have started, so that a refusal comes at once.
  std::promise<bool> allStarted;
  const std::shared_future<bool> gate = allStarted.get_future();
  std::vector<std::future<void>> others;
  others.reserve(jobs);
  for (unsigned job = 1; job < jobs; ++job) {
    try {
      others.push_back(std::async(std::launch::async, [&work, job, gate] {
        if (gate.get()) work(job);
      }));
    } catch (const std::exception& error) {
      allStarted.set_value(false);
      throw Error("cannot start thread " + std::to_string(job + 1) + " of " + std::to_string(jobs) +
                  " (" + error.what() +
                  "): the system's limit on threads or memory was reached; use fewer jobs");
    }
  }
  allStarted.set_value(true);
  work(0);
  for (auto& other : others) other.get();
}

inline constexpr unsigned mostJobs = 256;

}  // namespace closurecheck::detail
