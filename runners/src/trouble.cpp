#include "closurecheck/detail/runners/trouble.h"

#include <sstream>
#include <utility>

#include "closurecheck/detail/runners/diagnostics.h"
#include "closurecheck/detail/text.h"

namespace closurecheck::detail {
namespace {

using WaitResult = Conversation::WaitResult;
using Sign = Failed::Sign;

/// A problem quotes this much of a line; the reply holds all of it.
constexpr std::size_t quotedBytes = 100;

bool startsWithAnswer(const Observation& observed) {
  return !observed.answers.empty() && observed.answers.front().isAnswer();
}

Failed crashOf(const Observation& observed, Sign sign) {
  const std::string when = observed.due == 0 ? " at the end of its input"
                           : observed.answers.empty()
                               ? " without an answer"
                               : " after writing " + cut(observed.answers.back().line, quotedBytes);
  return {FailureKind::Crash, observed.status.text() + when, sign, observed.moment()};
}

Moment momentOfRemark(const Observation& observed) {
  return observed.complainedLate ? Moment::AfterAnswer : Moment::Answer;
}

/// A signal or a sanitizer's report, which outranks whatever else the machine said.
std::optional<Failed> fatalityIn(const Observation& observed) {
  const bool hasEnded = observed.waitResult == WaitResult::End;
  if (hasEnded && observed.status.isBySignal()) return crashOf(observed, Sign::Fatal);
  if (const std::string_view line = sanitizerHeadline(observed.standardError); !line.empty()) {
    return hasEnded && !observed.status.isSuccess() ? crashOf(observed, Sign::Fatal)
                                                    : Failed{FailureKind::Error, std::string(line),
                                                             Sign::Fatal, momentOfRemark(observed)};
  }
  if (!hasEnded && startsWithAnswer(observed)) return std::nullopt;
  const std::string said = observed.passedOver + observed.standardError;
  if (const std::string_view line = noticeOfSignal(said); !line.empty()) {
    return Failed{
        FailureKind::Crash,
        "a signal killed a process of the command: " + cut(std::string(line), quotedBytes),
        Sign::Fatal, observed.moment()};
  }
  return std::nullopt;
}

/// A wrapper that stops short and gives no reason may have lost its child to a signal. In a
/// pipeline even its status is another's, so there only a named error will do.
bool mayHideSignal(const Observation& observed) {
  const std::string said = observed.passedOver + observed.standardError;
  return observed.status.mayBeWrapper &&
         (observed.status.isSuccess() ? lineNamingError(said) : complaintIn(said)).empty();
}

Failed timeOutOf(const Observation& observed, const RunnerOptions& options) {
  std::ostringstream problem;
  std::vector<Remedy> remedies;
  problem << (observed.due == 0 ? "no exit" : "no answer") << " within " << options.timeout << " s";
  if (!observed.hasAnswered) problem << ", and " << options.startTimeout << " s more to start";
  if (observed.due == 0) {
    problem << " of the end of its input, though it exits when it is sent no case";
  } else if (!observed.answers.empty()) {
    problem << "; it wrote " << cut(observed.answers.back().line, quotedBytes)
            << (options.oneShot || observed.place != nullptr ? " but did not exit"
                                                             : " but no newline");
  } else if (observed.leftInputUnread) {
    problem << "; it did not read the whole case";
  } else if (observed.doesNotFlush) {
    problem << "; it answers once its input is closed, so it does not flush";
    remedies.push_back(Remedy::FlushOrStartForEachCase);
  } else {
    remedies.push_back(Remedy::RaiseTimeout);
  }
  if (!observed.hasAnswered) remedies.push_back(Remedy::RaiseStartTimeout);
  return {FailureKind::Timeout, problem.str(), observed.doesNotFlush ? Sign::Proved : Sign::None,
          Moment::Answer, std::move(remedies)};
}

/// What a dialect's patterns or a test framework's words show on standard error.
std::optional<Response> remarkIn(const Observation& observed) {
  if (observed.isOfCopy) {
    const std::string_view line = failedAssertion(observed.standardError);
    const bool isTold =
        !observed.answers.empty() && std::holds_alternative<Failed>(observed.answers[0].response);
    if (line.empty() || isTold) return std::nullopt;
    return Failed{FailureKind::Error, "an assertion failed: " + std::string(line), Sign::Certain};
  }
  if (observed.place == nullptr) return std::nullopt;
  const AnswerPlace& place = *observed.place;
  if (observed.due == 1 && !startsWithAnswer(observed)) {
    if (auto line = lineWithAny(place.declines, observed.standardError, place.ignored))
      return Declined{*line};
  }
  if (auto line = lineWithAny(place.errors, observed.standardError, place.ignored))
    return Failed{FailureKind::Error, *line};
  return std::nullopt;
}

/// A machine that tells of a defect has one, even if it goes on and answers rightly.
std::optional<Response> defectIn(const Observation& observed) {
  for (const std::string& line : linesNamingDefects(observed.passedOver + observed.standardError)) {
    if (observed.place == nullptr || !startsWithAny(observed.place->ignored, line))
      return Failed{FailureKind::Error, line, Sign::Certain, momentOfRemark(observed)};
  }
  return std::nullopt;
}

/// For a tool that has exited as if all was well.
std::optional<Response> complaintOfTool(const Observation& tool) {
  if (auto defect = defectIn(tool)) return defect;
  const std::string error = lineNamingError(tool.standardError);
  if (!tool.leftFileAsItWas || error.empty()) return std::nullopt;
  return Failed{FailureKind::Error, error + "; it then gave the file back unchanged"};
}

}  // namespace

std::optional<Response> troubleIn(const Observation& observed, const RunnerOptions& options) {
  if (observed.waitResult == WaitResult::TooMuch) {
    return Failed{
        FailureKind::Unreadable,
        "wrote more than " + std::to_string(Conversation::mostOutput) + " bytes for one case"};
  }
  if (auto fatality = fatalityIn(observed)) return *fatality;
  if (auto remark = remarkIn(observed)) return remark;
  if (observed.isOfTool && observed.waitResult == WaitResult::End && observed.status.isSuccess())
    return complaintOfTool(observed);
  const std::size_t count = observed.answers.size();
  const bool isOnlyBlank = count == 0 && observed.due == 1 && observed.sawBlankLine;
  // A machine that reports its own error, or declines, may leave with any status.
  const bool isOwnWord = observed.due == 1 && count > 0 && !startsWithAnswer(observed);
  if (observed.waitResult == WaitResult::End && !isOwnWord &&
      (!observed.status.isSuccess() || (count < observed.due && !isOnlyBlank))) {
    if (count >= observed.due || !mayHideSignal(observed)) return crashOf(observed, Sign::None);
    Failed crash = crashOf(observed, Sign::Fatal);
    crash.problem += "; it gave no reason, and a process that it started may have died of a signal";
    return crash;
  }
  if (isOnlyBlank) return Failed{FailureKind::Unreadable, "answered with a blank line"};
  if (observed.waitResult == WaitResult::Nothing) return timeOutOf(observed, options);
  // A REPL may say more about an error.
  if (isOwnWord && (count == 1 || observed.place != nullptr))
    return std::holds_alternative<Declined>(observed.answers[0].response) ? defectIn(observed)
                                                                          : std::nullopt;
  if (count <= observed.due) return defectIn(observed);
  return Failed{FailureKind::Unreadable,
                "answered with more than one line; the second was " +
                    cut(observed.answers[observed.due].line, quotedBytes),
                Sign::None, Moment::AfterAnswer};
}

bool isFatal(const std::optional<Response>& trouble) {
  const Failed* failed = trouble ? std::get_if<Failed>(&*trouble) : nullptr;
  return failed != nullptr && failed->sign == Sign::Fatal;
}

Reply replyOf(Observation observed, const RunnerOptions& options) {
  std::optional<Response> trouble = troubleIn(observed, options);
  Reply reply{std::move(trouble ? *trouble : observed.answers[0].response), "",
              std::move(observed.standardError)};
  if (!observed.answers.empty() && !observed.isOfCopy)
    reply.line = std::move(observed.answers[0].line);
  if (observed.waitResult == WaitResult::TooMuch) reply.line = cut(reply.line, widestState);
  reply.rewritten = std::move(observed.rewritten);
  reply.isOfTool = observed.isOfTool;
  if (auto* failed = std::get_if<Failed>(&reply.response); failed != nullptr && observed.isOfTool)
    failed->problem.insert(0, "in the tool: ");
  // What was passed over may explain trouble, but is only noise beside an answer.
  const bool isAnswer = std::holds_alternative<Answered>(reply.response);
  std::string& place = isAnswer ? reply.passedOver : reply.standardError;
  place.insert(0, observed.passedOver);
  return reply;
}

void reject(Reply& reply, Failed& unreadable) {
  // A wrapper may outlive the machine, and answer with the news.
  if (!noticeOfSignal(reply.line).empty()) unreadable.sign = Sign::Fatal;
  reply.standardError.insert(0, std::exchange(reply.passedOver, ""));
}

Diagnosis diagnose(const Failed& failed, const Reply& reply) {
  const std::string_view report = sanitizerHeadline(reply.standardError);
  const bool isOfStack =
      report.find("stack-overflow") != report.npos || report.find("SEGV") != report.npos;
  const std::string line = failed.kind == FailureKind::Unreadable ? reply.line : "";
  if (failed.sign == Sign::Certain || failed.sign == Sign::Proved) return Diagnosis::Defect;
  if (!report.empty()) return isOfStack ? Diagnosis::Signal : Diagnosis::Defect;
  if (!linesNamingDefects(failed.problem + "\n" + line + "\n" + reply.standardError).empty())
    return Diagnosis::Defect;
  if (failed.sign == Sign::Fatal) return Diagnosis::Signal;
  const std::string error = lineNamingError(reply.standardError);
  if (failed.kind == FailureKind::Timeout && error.empty()) return Diagnosis::Bound;
  // The problem of an unreadable answer is in our words, and not in the machine's.
  if (failed.kind == FailureKind::Unreadable)
    return claimsBound(line) || claimsBound(error) ? Diagnosis::Bound : Diagnosis::Misreading;
  const std::string words = complaintOf(failed, reply.standardError);
  if (claimsBound(words)) return Diagnosis::Bound;
  return namesMisreading(words) ? Diagnosis::Misreading : Diagnosis::OtherError;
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

}  // namespace closurecheck::detail
