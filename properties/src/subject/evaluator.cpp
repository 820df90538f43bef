#include "evaluator.h"

#include <sstream>

#include "closurecheck/detail/text.h"
#include "codec/diagnostics.h"
#include "codec/dialect_text.h"
#include "codec/protocol.h"

namespace closurecheck::detail {

Evaluator::Evaluator(std::vector<std::string> command,
                     std::shared_ptr<const DialectDefinition> dialect)
    : command_(std::move(command)), dialect_(std::move(dialect)) {
  if (dialect_->delivery == Delivery::File || !dialect_->loop.empty()) folder_.emplace();
}

Launcher Evaluator::launcherFor(const std::vector<std::string>& cases, std::size_t subject) const {
  std::vector<std::string> words = command_;
  if (dialect_->delivery == Delivery::Argument) words.push_back(cases.at(0));
  if (folder_) {
    words.push_back(folder_->write(
        "cases" + std::to_string(subject) + dialect_->extension,
        programOf(dialect_->loop.empty() ? cases : std::vector{dialect_->loop}, *dialect_)));
  }
  return commandLauncher(words, dialect_->environment);
}

/// The path differs from run to run, and would hide the words that tell errors apart.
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

Reply Evaluator::replyOf(const Picked& picked, const Case& asked, const Plan& plan) {
  Reply reply{readPicked(picked, asked, plan.wire), "", picked.line};
  if (plan.claim.sharing) reply.betaSteps = readCount(picked.line, reply.said);
  return reply;
}

Reply Evaluator::replyOf(Conversation& talk, Conversation::Heard heard, AnswerPicker& picker,
                         const Case& asked, const Plan& plan) const {
  using Heard = Conversation::Heard;
  constexpr std::size_t quotedBytes = 100;
  const std::deque<Picked> answers = std::exchange(picker.answers, {});
  Reply reply{{}, "", answers.empty() ? "" : answers.front().line};
  const auto fail = [&](Failed failed) {
    reply.said = std::move(failed);
    reply.standardError = withoutFolder(picker.passedOver + withoutColours(talk.standardError()));
    return reply;
  };
  if (heard == Heard::TooMuch)
    return fail({FailureKind::Unreadable, "wrote a line that does not end"});
  const ExitStatus status = talk.status();
  const bool isFatal = heard == Heard::End && !status.isSuccess() &&
                       (status.isBySignal() || !sanitizerHeadline(talk.standardError()).empty());
  const bool hasTerm = !answers.empty() && answers.front().kind == Picked::Kind::Term;
  if (isFatal || (heard == Heard::End && !status.isSuccess() && hasTerm)) {
    return fail({FailureKind::Crash,
                 status.text() + (hasTerm ? " after its answer" : " without an answer"), hasTerm,
                 isFatal ? Failed::Sign::Fatal : Failed::Sign::None});
  }
  if (!hasTerm && lineWithAny(dialect_->place.declines, talk.standardError())) return reply;
  if (const auto error = lineWithAny(dialect_->place.errors, talk.standardError()))
    return fail({FailureKind::Error, withoutFolder(*error)});
  if (heard == Heard::End && answers.empty())
    return fail({FailureKind::Crash, status.text() + " without an answer"});
  if (heard == Heard::Nothing) {
    std::ostringstream problem;
    problem << (answers.empty() ? "no answer" : "it answered, but did not exit") << " within "
            << plan.pacing.timeout << " s; it may loop, or need a longer "
            << plan.spell({"--timeout"});
    if (!pace.hasAnswered() && !plan.pacing.oneShot && !dialect_->writesPrograms())
      problem << ", or " << plan.spell({"--one-shot"}) << " if it does not flush";
    return fail({FailureKind::Timeout, problem.str()});
  }
  if (hasTerm && answers.size() > 1) {
    return fail({FailureKind::Unreadable,
                 "answered more than once; the second was " + cut(answers[1].line, quotedBytes),
                 true});
  }
  reply = replyOf(answers.front(), asked, plan);
  if (auto* failed = std::get_if<Failed>(&reply.said)) return fail(*failed);
  reply.standardError = withoutFolder(talk.standardError());
  return reply;
}

}  // namespace closurecheck::detail
