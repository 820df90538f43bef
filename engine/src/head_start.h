#pragma once

#include <atomic>
#include <future>
#include <optional>
#include <unordered_map>
#include <vector>

namespace closurecheck::detail {

/// Works on some slots on another thread, before they are needed. `make` must depend on nothing but
/// its slot for as long as this lives.
template <class Made>
class HeadStart {
 public:
  /// `spent` is freed on that thread, which made most of it.
  HeadStart(std::vector<std::uint64_t> slots, std::function<Made(std::uint64_t)> make,
            std::vector<std::optional<Made>> spent)
      : slots_(std::move(slots)), make_(std::move(make)), made_(slots_.size()) {
    // Without a thread to spare, the work is done when it is needed.
    helper_ = std::async(std::launch::async | std::launch::deferred,
                         [this, old = std::move(spent)]() mutable {
                           old.clear();
                           work();
                         });
  }
  HeadStart(const HeadStart&) = delete;
  HeadStart& operator=(const HeadStart&) = delete;
  ~HeadStart() { next_ = slots_.size(); }

  /// Joins in the work that is left, and puts each result where its slot is among `wanted`.
  void finish(const std::vector<std::uint64_t>& wanted, std::vector<std::optional<Made>>& results) {
    work();
    helper_.get();
    std::unordered_map<std::uint64_t, std::size_t> placeOf;
    for (std::size_t i = 0; i < slots_.size(); ++i) placeOf.emplace(slots_[i], i);
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      if (const auto found = placeOf.extract(wanted[i]))
        results[i] = std::move(made_[found.mapped()]);
    }
  }

 private:
  void work() {
    for (std::size_t i = 0; (i = next_++) < slots_.size();) made_[i] = make_(slots_[i]);
  }

  std::vector<std::uint64_t> slots_;
  std::function<Made(std::uint64_t)> make_;
  std::vector<std::optional<Made>> made_;
  std::atomic<std::size_t> next_ = 0;
  /// It is last, so that it is waited for before the rest is destroyed.
  std::future<void> helper_;
};

}  // namespace closurecheck::detail
