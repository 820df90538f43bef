// A copy of a process has only the thread that made it, so a right function that hands work to a
// pool, or takes a lock that another thread held, hangs there. A copy that waits without working,
// or that cannot answer even the simplest case, is therefore no evidence by itself. The case is
// tried in this process, and if it comes back there, so are all that follow.

#include <atomic>
#include <future>
#include <thread>

#include "closurecheck/detail/runners/runner.h"
#include "os/idle_alarm.h"

namespace closurecheck::detail {
namespace {

/// What all runners of one function have found out.
enum class Finding { Nothing, NeedsThreads, HangsAnywhere };

struct CommonState {
  TextFunction machine;
  std::string simplest;
  std::atomic<Finding> finding = Finding::Nothing;
  std::atomic<double> idleSeconds = 0;
};

bool isTimeOut(const Reply& reply) {
  const auto* failed = std::get_if<Failed>(&reply.response);
  return failed != nullptr && failed->kind == FailureKind::Timeout;
}

bool lacksThreads(const Reply& reply) {
  const auto says = [&](std::string_view words) {
    return reply.standardError.find(words) != std::string::npos;
  };
  // The second is how ThreadSanitizer ends such a copy if it starts a thread.
  return says(IdleAlarm::notice) || says("after multi-threaded fork");
}

class ThreadedCallersRunner final : public Runner {
 public:
  ThreadedCallersRunner(std::shared_ptr<CommonState> common, std::unique_ptr<Runner> forked,
                        RunnerOptions options)
      : common_(std::move(common)), forked_(std::move(forked)), options_(std::move(options)) {}

  Reply ask(const std::string& text, const Wait& wait) override {
    if (common_->finding == Finding::NeedsThreads) return askHere(text);
    Reply reply = forked_->ask(text, wait);
    const bool isIdle = lacksThreads(reply);
    hasAnswered_ = hasAnswered_ || (!isIdle && !isTimeOut(reply));
    const bool isOpen = common_->finding == Finding::Nothing;
    if (!isIdle && (hasAnswered_ || !isOpen || copyAnswersSimplest())) return reply;
    if (isOpen) {
      const bool comesBack = !isTimeOut(askHere(isIdle ? text : common_->simplest));
      common_->finding = comesBack ? Finding::NeedsThreads : Finding::HangsAnywhere;
    }
    return common_->finding == Finding::NeedsThreads ? askHere(text) : forked_->ask(text, wait);
  }

  void restart() override {
    forked_->restart();
    own_.reset();
  }
  std::optional<Reply> finish() override {
    own_.reset();
    return forked_->finish();
  }
  void prepare() override { forked_->prepare(); }
  void distrust() override { forked_->distrust(); }
  std::uint64_t cost() const override { return forked_->cost() + callsHere_; }

 private:
  bool copyAnswersSimplest() {
    const Reply reply = forked_->ask(common_->simplest, {});
    hasAnswered_ = !isTimeOut(reply) && !lacksThreads(reply);
    return hasAnswered_;
  }

  /// A thread cannot be stopped, so one that does not come back is left behind. Its failure counts
  /// as proved, since to repeat or shrink it would leave more.
  Reply askHere(const std::string& text) {
    ++callsHere_;
    if (!own_) own_ = std::make_shared<TextFunction>(common_->machine);
    std::packaged_task<Response()> call([own = own_, text] { return (*own)(text); });
    std::future<Response> response = call.get_future();
    std::thread caller(std::move(call));
    const Deadline start;
    if (response.wait_for(Seconds(options_.timeout + options_.startTimeout)) ==
        std::future_status::ready) {
      caller.join();
      return {.response = response.get(), .seconds = start.elapsed()};
    }
    caller.detach();
    own_.reset();
    return {Failed{FailureKind::Timeout,
                   "no answer in time; the function needs this process's threads, so it could not "
                   "be stopped, and the case is not shrunk",
                   Failed::Sign::Proved}};
  }

  std::shared_ptr<CommonState> common_;
  std::unique_ptr<Runner> forked_;
  RunnerOptions options_;
  /// The copy of the function that is called in this process.
  std::shared_ptr<TextFunction> own_;
  bool hasAnswered_ = false;
  std::uint64_t callsHere_ = 0;
};

}  // namespace

Runners runnersOfThreadedCaller(TextFunction machine, std::string simplest) {
  const auto common = std::make_shared<CommonState>();
  common->machine = std::move(machine);
  common->simplest = std::move(simplest);
  const Runners forked = forkedRunners([common](const std::string& text) {
    std::optional<IdleAlarm> alarm;
    if (common->finding == Finding::Nothing) alarm.emplace(Seconds(common->idleSeconds));
    return common->machine(text);
  });
  return [common, forked](RunnerOptions options) -> std::unique_ptr<Runner> {
    // The alarm may need two periods, and must ring before the time-out.
    constexpr double longestIdle = 0.5;
    constexpr double periodsInTimeOut = 4;
    common->idleSeconds = std::min(longestIdle, options.timeout / periodsInTimeOut);
    std::unique_ptr<Runner> copy = forked(options);
    return std::make_unique<ThreadedCallersRunner>(common, std::move(copy), std::move(options));
  };
}

}  // namespace closurecheck::detail
