#include "closurecheck/detail/runners/evaluator.h"

namespace closurecheck::detail {
namespace {

constexpr Seconds shortestWait(0.2);
constexpr double marginOnAnswer = 10;
constexpr double marginOnStart = 3;

}  // namespace

void Pace::note(Seconds taken, bool wasFirst) {
  const std::lock_guard lock(mutex_);
  std::optional<Seconds>& slowest = wasFirst ? slowestStart_ : slowestAnswer_;
  slowest = std::max(slowest.value_or(taken), taken);
  Seconds& fastest = wasFirst ? fastestStart_ : fastestAnswer_;
  fastest = std::min(fastest, taken);
}

bool Pace::hasAnswered() const {
  const std::lock_guard lock(mutex_);
  return slowestStart_.has_value();
}

Seconds Pace::fastestStart() const {
  const std::lock_guard lock(mutex_);
  return slowestStart_ ? fastestStart_ : Seconds(0);
}

Seconds Pace::allowance(const RunnerOptions& options, const Wait& wait, bool isFirst) const {
  const std::lock_guard lock(mutex_);
  Seconds answer(wait.patience * wait.timeout.value_or(options.timeout));
  const Seconds start(options.startTimeout);
  if (!slowestStart_) return answer + start;
  if (wait.policy == TimeOutPolicy::Brief) {
    const Seconds usual = slowestAnswer_ ? fastestAnswer_ : Seconds(0);
    answer =
        std::min(answer, std::max(shortestWait, answer / marginOnAnswer) + marginOnStart * usual);
    return isFirst ? answer + marginOnStart * fastestStart_ : answer;
  }
  if (wait.policy == TimeOutPolicy::Adaptive)
    answer =
        std::min(answer, shortestWait + marginOnAnswer * slowestAnswer_.value_or(*slowestStart_));
  return isFirst ? answer + std::min(marginOnStart * *slowestStart_, start) : answer;
}

Evaluator::Evaluator(std::vector<std::string> command, std::shared_ptr<const Connection> connection)
    : command_(std::move(command)), connection_(std::move(connection)) {
  if (!connection_) {
    launcher_ = commandLauncher(command_);
  } else if (connection_->delivery == Delivery::File || !connection_->loop.empty()) {
    folder_.emplace();
  }
}

Launcher Evaluator::launcherFor(const std::vector<std::string>& cases, std::size_t runner,
                                const std::optional<std::string>& rewritten) const {
  if (launcher_) return *launcher_;
  std::vector<std::string> words = command_;
  if (connection_->delivery == Delivery::Argument) words = withOperand(words, cases.at(0));
  if (folder_) {
    const std::string& loop = connection_->loop;
    words = withOperand(
        words,
        folder_->write("cases" + std::to_string(runner) + connection_->extension,
                       rewritten ? *rewritten
                                 : connection_->fileOf(loop.empty() ? cases : std::vector{loop})));
  }
  return commandLauncher(words, connection_->environment, connection_->place.isOnBothOutputs);
}

Launcher Evaluator::toolFor(const std::string& file, std::size_t runner) const {
  return commandLauncher(withOperand(
      connection_->through,
      folder_.value().write("source" + std::to_string(runner) + connection_->extension, file)));
}

std::string Evaluator::withoutFolder(std::string text) const {
  if (!folder_) return text;
  const std::string_view path = folder_->path();
  // Some runtimes cut the start off a long path.
  for (const std::string_view part : {path, path.substr(path.rfind('-'))}) {
    for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos;)
      text.erase(at, part.size());
  }
  return text;
}

Observation Evaluator::idleEnding(const std::function<Observation()>& watch) {
  const std::lock_guard lock(mutex_);
  if (!idleEnding_) idleEnding_ = watch();
  return *idleEnding_;
}

void Evaluator::noteAnswered(const std::string& text) {
  const std::lock_guard lock(mutex_);
  longestAnswered = std::max<std::size_t>(longestAnswered, text.size());
  if (shortestAnswered_.empty() || text.size() < shortestAnswered_.size()) shortestAnswered_ = text;
}

std::string Evaluator::shortestAnswered() const {
  const std::lock_guard lock(mutex_);
  return shortestAnswered_;
}

void Evaluator::noteBatchLimit(BatchLimit found) {
  const std::lock_guard lock(mutex_);
  const std::uint64_t instances = found.instances + (batchLimit_ ? batchLimit_->instances : 0);
  if (!batchLimit_ || found.largest < batchLimit_->largest) batchLimit_ = std::move(found);
  batchLimit_->instances = instances;
  largestBatch = batchLimit_->largest;
}

std::optional<BatchLimit> Evaluator::batchLimit() const {
  const std::lock_guard lock(mutex_);
  return batchLimit_;
}

Runners commandRunners(std::vector<std::string> command,
                       std::shared_ptr<const Connection> connection) {
  const auto evaluator = std::make_shared<Evaluator>(std::move(command), std::move(connection));
  return [evaluator](RunnerOptions options) {
    const Connection* way = evaluator->connection();
    const bool takesLines =
        way == nullptr || (way->delivery == Delivery::Line && way->batch == 1 && !options.oneShot);
    return (takesLines ? processRunner : batchRunner)(evaluator, std::move(options));
  };
}

std::string Connection::fileOf(const std::vector<std::string>& cases, bool wantsGuards) const {
  std::string text = prelude;
  if (!text.empty() && !text.ends_with('\n')) text += '\n';
  std::string code;
  for (const std::string& one : cases) {
    if (!code.empty() && !between.empty()) code.append(between).append("\n");
    code.append(wantsGuards && mayGuard(cases.size()) ? guard->filled(one) : one).append("\n");
  }
  for (auto helper = helpers.rbegin(); helper != helpers.rend(); ++helper) {
    if (code.find(helper->first) != std::string::npos) code.insert(0, helper->second + "\n");
  }
  return text.append(code).append(epilogue);
}

}  // namespace closurecheck::detail
