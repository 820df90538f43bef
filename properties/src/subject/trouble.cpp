#include "trouble.h"

#include <sstream>

#include "closurecheck/detail/text.h"
#include "codec/diagnostics.h"
#include "codec/dialect_text.h"
#include "codec/protocol.h"

namespace closurecheck::detail {
namespace {

using Heard = Conversation::Heard;
using Sign = Failed::Sign;

/// A problem quotes this much of a line; the reply holds all of it.
constexpr std::size_t quotedBytes = 100;

bool hasTerm(const Conduct& conduct) {
  return !conduct.answers.empty() && conduct.answers.front().kind == Picked::Kind::Term;
}

Failed crashOf(const Conduct& conduct, Sign sign) {
  const bool hasAnswer = !conduct.answers.empty();
  const std::string when = conduct.due == 0 ? " at the end of its input"
                           : !hasAnswer
                               ? " without an answer"
                               : " after writing " + cut(conduct.answers.back().line, quotedBytes);
  return {FailureKind::Crash, conduct.status.text() + when, hasAnswer, sign};
}

/// A signal or a sanitizer's report, which outranks whatever else the machine said.
std::optional<Failed> fatalityIn(const Conduct& conduct) {
  const bool hasEnded = conduct.heard == Heard::End;
  if (hasEnded && conduct.status.isBySignal()) return crashOf(conduct, Sign::Fatal);
  if (const std::string_view line = sanitizerHeadline(conduct.standardError); !line.empty()) {
    return hasEnded && !conduct.status.isSuccess()
               ? crashOf(conduct, Sign::Fatal)
               : Failed{FailureKind::Error, std::string(line), false, Sign::Fatal};
  }
  if (!hasEnded && hasTerm(conduct)) return std::nullopt;
  const std::string said = conduct.passedOver + conduct.standardError;
  if (const std::string_view line = noticeOfSignal(said); !line.empty()) {
    return Failed{
        FailureKind::Crash,
        "a signal killed a process of the command: " + cut(std::string(line), quotedBytes),
        !conduct.answers.empty(), Sign::Fatal};
  }
  return std::nullopt;
}

/// A wrapper that stops short and gives no reason may have lost its child to a signal. In a
/// pipeline even its status is another's, so there only a named error will do.
bool mayHideSignal(const Conduct& conduct) {
  const std::string said = conduct.passedOver + conduct.standardError;
  return conduct.status.mayBeWrapper &&
         (conduct.status.isSuccess() ? lineNamingError(said) : complaintIn(said)).empty();
}

Failed timeOutOf(const Conduct& conduct, const Plan& plan) {
  const Pacing& pacing = plan.pacing;
  std::ostringstream problem;
  problem << (conduct.due == 0 ? "no exit" : "no answer") << " within " << pacing.timeout << " s";
  if (!conduct.hasAnswered)
    problem << ", and " << pacing.startTimeout << " s more to start ("
            << plan.spell({"--start-timeout"}) << ")";
  if (conduct.due == 0) {
    problem << " of the end of its input, though it exits when it is sent no case";
  } else if (!conduct.answers.empty()) {
    problem << "; it wrote " << cut(conduct.answers.back().line, quotedBytes)
            << (pacing.oneShot || plan.wire.dialect ? " but did not exit" : " but no newline");
  } else if (conduct.leftInputUnread) {
    problem << "; it did not read the whole case";
  } else if (conduct.doesNotFlush) {
    problem << "; it answers once its input is closed, so it does not flush: flush standard output "
               "after each answer, or use "
            << plan.spell({"--one-shot"});
  } else {
    problem << "; it may loop, or need a longer " << plan.spell({"--timeout"});
  }
  return {FailureKind::Timeout, problem.str(), false,
          conduct.doesNotFlush ? Sign::Certain : Sign::None};
}

/// What a dialect's patterns or a test framework's words show on standard error.
std::optional<Said> remarkIn(const Conduct& conduct, const Plan& plan) {
  if (plan.target != Target::Command) {
    const std::string_view line = failedAssertion(conduct.standardError);
    const bool isTold = !conduct.answers.empty() && conduct.answers[0].kind == Picked::Kind::Error;
    if (line.empty() || isTold) return std::nullopt;
    return Failed{FailureKind::Error, "an assertion failed: " + std::string(line), false,
                  Sign::Certain};
  }
  if (!plan.wire.dialect) return std::nullopt;
  const AnswerPlace& place = plan.wire.dialect->place;
  if (conduct.due == 1 && !hasTerm(conduct)) {
    if (auto line = lineWithAny(place.declines, conduct.standardError)) return Declined{*line};
  }
  if (auto line = lineWithAny(place.errors, conduct.standardError))
    return Failed{FailureKind::Error, *line};
  return std::nullopt;
}

Said readLine(const Picked& picked, const Case& asked, const Plan& plan) {
  if (plan.target != Target::Command) return readInternalAnswer(picked.line);
  Said said = plan.wire.dialect ? readPicked(picked, asked, plan.wire)
                                : readAnswer(picked.line, asked, plan.wire);
  // A wrapper may outlive the machine, and answer with the news.
  if (auto* failed = std::get_if<Failed>(&said); failed && !noticeOfSignal(picked.line).empty())
    failed->sign = Sign::Fatal;
  return said;
}

}  // namespace

std::optional<Said> troubleIn(const Conduct& conduct, const Plan& plan) {
  if (conduct.heard == Heard::TooMuch) {
    return Failed{
        FailureKind::Unreadable,
        "wrote more than " + std::to_string(Conversation::mostOutput) + " bytes for one case"};
  }
  if (auto fatality = fatalityIn(conduct)) return *fatality;
  if (auto remark = remarkIn(conduct, plan)) return remark;
  const std::size_t count = conduct.answers.size();
  const bool isOnlyBlank = count == 0 && conduct.due == 1 && conduct.sawBlankLine;
  // A machine that reports its own error, or declines, may leave with any status.
  const bool isOwnWord = conduct.due == 1 && count > 0 && !hasTerm(conduct);
  if (conduct.heard == Heard::End && !isOwnWord &&
      (!conduct.status.isSuccess() || (count < conduct.due && !isOnlyBlank))) {
    if (count >= conduct.due || !mayHideSignal(conduct)) return crashOf(conduct, Sign::None);
    Failed crash = crashOf(conduct, Sign::Fatal);
    crash.problem += "; it gave no reason, and a process that it started may have died of a signal";
    return crash;
  }
  if (isOnlyBlank) return Failed{FailureKind::Unreadable, "answered with a blank line"};
  if (conduct.heard == Heard::Nothing) return timeOutOf(conduct, plan);
  // A REPL may say more about an error.
  if (count <= conduct.due || (isOwnWord && plan.wire.dialect)) return std::nullopt;
  return Failed{FailureKind::Unreadable,
                "answered with more than one line; the second was " +
                    cut(conduct.answers[conduct.due].line, quotedBytes),
                true};
}

bool isFatal(const std::optional<Said>& trouble) {
  const Failed* failed = trouble ? std::get_if<Failed>(&*trouble) : nullptr;
  return failed != nullptr && failed->sign == Sign::Fatal;
}

std::string complaintOf(const Failed& failed, std::string_view standardError) {
  std::string said(sanitizerHeadline(standardError));
  if (said.empty() && failed.kind == FailureKind::Crash) said = complaintIn(standardError);
  // Some machines complain only on standard error, and then wait for the next case.
  if (failed.kind == FailureKind::Timeout) said = lineNamingError(standardError);
  if (!said.empty()) return said;
  return failed.kind == FailureKind::Timeout ? "answers grow so slow that they time out"
                                             : failed.problem;
}

Reply replyWith(Said trouble, const Conduct& conduct) {
  return {std::move(trouble), conduct.passedOver + conduct.standardError};
}

Reply replyTo(const Case& asked, const Conduct& conduct, const Plan& plan) {
  std::optional<Said> trouble = troubleIn(conduct, plan);
  Reply reply =
      replyWith(trouble ? std::move(*trouble) : readLine(conduct.answers[0], asked, plan), conduct);
  if (std::holds_alternative<Term>(reply.said)) reply.standardError = conduct.standardError;
  if (conduct.answers.empty()) return reply;
  const std::string& line = conduct.answers[0].line;
  if (plan.claim.sharing) reply.betaSteps = readCount(line, reply.said);
  if (plan.target == Target::Command)
    reply.line = conduct.heard == Heard::TooMuch ? cut(line, widestState) : line;
  return reply;
}

}  // namespace closurecheck::detail
