#pragma once

#include <future>
#include <vector>

namespace closurecheck::detail {

/// Runs `work(0)` on this thread and `work(1)` to `work(jobs − 1)` on others, and waits for all.
/// An exception from one is thrown here.
template <class Work>
void inParallel(unsigned jobs, const Work& work) {
  std::vector<std::future<void>> others;
  for (unsigned job = 1; job < jobs; ++job) {
    others.push_back(std::async(std::launch::async, [&work, job] { work(job); }));
  }
  work(0);
  for (auto& other : others) other.get();
}

inline constexpr unsigned mostJobs = 256;

}  // namespace closurecheck::detail
