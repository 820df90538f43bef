#include "process_subject.h"

#include <sstream>

#include "closurecheck/detail/text.h"
#include "codec/diagnostics.h"
#include "codec/protocol.h"

namespace closurecheck::detail {
namespace {

/// A problem quotes this much of a line; the reply holds all of it.
constexpr std::size_t quotedBytes = 100;

}  // namespace

Reply ProcessSubject::ask(const Case& asked, Patience patience) {
  const std::string text = textToSend(asked, plan_.wire);
  Heard heard = put(text, patience);
  std::string line = talk_->takeLine();
  // A machine may end cleanly after its one answer.
  if (heard == Heard::End && line.empty() && answers_ == 1 && talk_->status().isSuccess() &&
      !launcher_.isCopy) {
    talk_.reset();
    heard = put(text, patience);
    line = talk_->takeLine();
  }
  if (heard == Heard::Line && endsAfterAnswer(patience)) heard = Heard::End;
  Reply reply{interpret(heard, line, asked), talk_->standardError()};
  if (plan_.claim.sharing) reply.betaSteps = readCount(line, reply.said);
  if (!launcher_.isCopy)
    reply.line = heard == Heard::TooMuch ? cut(line, widestState) : std::move(line);
  ++answers_;
  const auto* failed = std::get_if<Failed>(&reply.said);
  const bool isInStep =
      (failed == nullptr || failed->kind != FailureKind::Unreadable) && !talk_->hasUnsaid();
  if (heard != Heard::Line || !isInStep) talk_.reset();
  return reply;
}

void ProcessSubject::startIfEnded() {
  if (talk_) return;
  talk_.emplace(launcher_, plan_.hooks);
  answers_ = 0;
  cost_ += startCost;
}

Conversation::Heard ProcessSubject::put(const std::string& text, Patience patience) {
  const Seconds start = Host::current().now();
  const Pacing& pacing = plan_.pacing;
  startIfEnded();
  talk_->say(text);
  if (pacing.oneShot) talk_->finishSaying();
  waited_ = pace_->allowance(pacing, patience, answers_ == 0);
  Heard heard = talk_->listen(waited_, pacing.oneShot);
  if (heard != Heard::Nothing) pace_->note(Host::current().now() - start, answers_ == 0);
  // A sanitizer takes long to look up the names in its report.
  if (heard == Heard::Nothing && !sanitizerHeadline(talk_->standardError()).empty())
    heard = talk_->listen(Seconds(pacing.timeout + pacing.startTimeout), pacing.oneShot);
  cost_ += costOfAsking(text, heard == Heard::Nothing);
  return heard;
}

Said ProcessSubject::interpret(Heard heard, const std::string& line, const Case& asked) {
  if (heard == Heard::TooMuch) {
    return Failed{
        FailureKind::Unreadable,
        "wrote more than " + std::to_string(Conversation::mostOutput) + " bytes for one case"};
  }
  if (heard == Heard::Nothing) return silence(line, asked);
  const ExitStatus status = talk_->status();
  const bool isFatal = heard == Heard::End && !status.isSuccess() &&
                       (status.isBySignal() || !sanitizerHeadline(talk_->standardError()).empty());
  const bool isOwnWord = (line.starts_with('!') || line.starts_with('?')) && !isFatal;
  if (heard == Heard::End && !isOwnWord &&
      (!status.isSuccess() || (line.empty() && !talk_->sawBlankLine()))) {
    return Failed{FailureKind::Crash,
                  status.text() + (line.empty() ? " without an answer"
                                                : " after writing " + cut(line, quotedBytes)),
                  !line.empty(), isFatal ? Failed::Sign::Fatal : Failed::Sign::None};
  }
  if (line.empty()) return Failed{FailureKind::Unreadable, "answered with a blank line"};
  const std::string extra = talk_->takeLine();
  if (extra.empty()) return read(line, asked);
  return Failed{FailureKind::Unreadable,
                "answered with more than one line; the second was " + cut(extra, quotedBytes),
                true};
}

Failed ProcessSubject::silence(const std::string& partial, const Case& asked) {
  if (partial.empty() && talk_->sawBlankLine())
    return {FailureKind::Unreadable, "answered with a blank line"};
  const Pacing& pacing = plan_.pacing;
  std::ostringstream problem;
  problem << "no answer within " << pacing.timeout << " s";
  if (!pace_->hasAnswered())
    problem << ", and " << pacing.startTimeout << " s more to start ("
            << plan_.spell({"--start-timeout"}) << ")";
  if (!partial.empty()) {
    problem << "; it wrote " << cut(partial, quotedBytes)
            << (pacing.oneShot ? " but did not exit" : " but no newline");
  } else if (talk_->hasUnsaid()) {
    problem << "; it did not read the whole case";
  }
  Failed failed{FailureKind::Timeout, problem.str()};
  if (!partial.empty() || talk_->hasUnsaid()) return failed;
  explainSilence(textToSend(asked, plan_.wire), failed);
  if (failed.sign == Failed::Sign::None)
    failed.problem += "; it may loop, or need a longer " + plan_.spell({"--timeout"});
  return failed;
}

}  // namespace closurecheck::detail
