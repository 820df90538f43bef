#include "evaluator.h"

#include "codec/dialect_text.h"

namespace closurecheck::detail {

Evaluator::Evaluator(std::vector<std::string> command,
                     std::shared_ptr<const DialectDefinition> dialect)
    : command_(std::move(command)), dialect_(std::move(dialect)) {
  if (!dialect_) {
    launcher_ = commandLauncher(command_);
  } else if (dialect_->delivery == Delivery::File || !dialect_->loop.empty()) {
    folder_.emplace();
  }
}

Launcher Evaluator::launcherFor(const std::vector<std::string>& cases, std::size_t subject) const {
  if (launcher_) return *launcher_;
  std::vector<std::string> words = command_;
  if (dialect_->delivery == Delivery::Argument) words.push_back(cases.at(0));
  if (folder_) {
    words.push_back(folder_->write(
        "cases" + std::to_string(subject) + dialect_->extension,
        programOf(dialect_->loop.empty() ? cases : std::vector{dialect_->loop}, *dialect_)));
  }
  return commandLauncher(words, dialect_->environment);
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

Conduct Evaluator::idleEnding(const std::function<Conduct()>& watch) {
  const std::lock_guard lock(mutex_);
  if (!idleEnding_) idleEnding_ = watch();
  return *idleEnding_;
}

void Evaluator::noteBatchLimit(BatchLimit found) {
  const std::lock_guard lock(mutex_);
  const std::uint64_t instances = found.instances + (batchLimit_ ? batchLimit_->instances : 0);
  if (!batchLimit_ || found.largest < batchLimit_->largest) batchLimit_ = std::move(found);
  batchLimit_->instances = instances;
}

std::optional<BatchLimit> Evaluator::batchLimit() const {
  const std::lock_guard lock(mutex_);
  return batchLimit_;
}

}  // namespace closurecheck::detail
