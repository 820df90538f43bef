#include "trouble.h"

#include <sstream>
#include <utility>

#include "closurecheck/detail/text.h"
#include "diagnostics.h"

namespace closurecheck::detail {
namespace {

using Heard = Conversation::Heard;
using Sign = Failed::Sign;

/// A problem quotes this much of a line; the reply holds all of it.
constexpr std::size_t quotedBytes = 100;

bool startsWithAnswer(const Conduct& conduct) {
  return !conduct.answers.empty() && conduct.answers.front().isAnswer();
}

Failed crashOf(const Conduct& conduct, Sign sign) {
  const std::string when = conduct.due == 0 ? " at the end of its input"
                           : conduct.answers.empty()
                               ? " without an answer"
                               : " after writing " + cut(conduct.answers.back().line, quotedBytes);
  return {FailureKind::Crash, conduct.status.text() + when, sign, conduct.moment()};
}

Moment momentOfRemark(const Conduct& conduct) {
  return conduct.complainedLate ? Moment::AfterAnswer : Moment::Answer;
}

/// A signal or a sanitizer's report, which outranks whatever else the machine said.
std::optional<Failed> fatalityIn(const Conduct& conduct) {
  const bool hasEnded = conduct.heard == Heard::End;
  if (hasEnded && conduct.status.isBySignal()) return crashOf(conduct, Sign::Fatal);
  if (const std::string_view line = sanitizerHeadline(conduct.standardError); !line.empty()) {
    return hasEnded && !conduct.status.isSuccess() ? crashOf(conduct, Sign::Fatal)
                                                   : Failed{FailureKind::Error, std::string(line),
                                                            Sign::Fatal, momentOfRemark(conduct)};
  }
  if (!hasEnded && startsWithAnswer(conduct)) return std::nullopt;
  const std::string said = conduct.passedOver + conduct.standardError;
  if (const std::string_view line = noticeOfSignal(said); !line.empty()) {
    return Failed{
        FailureKind::Crash,
        "a signal killed a process of the command: " + cut(std::string(line), quotedBytes),
        Sign::Fatal, conduct.moment()};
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

Failed timeOutOf(const Conduct& conduct, const RunnerOptions& options) {
  std::ostringstream problem;
  problem << (conduct.due == 0 ? "no exit" : "no answer") << " within " << options.timeout << " s";
  if (!conduct.hasAnswered)
    problem << ", and " << options.startTimeout << " s more to start ("
            << options.nameOption("--start-timeout", "") << ")";
  if (conduct.due == 0) {
    problem << " of the end of its input, though it exits when it is sent no case";
  } else if (!conduct.answers.empty()) {
    problem << "; it wrote " << cut(conduct.answers.back().line, quotedBytes)
            << (options.oneShot || conduct.place != nullptr ? " but did not exit"
                                                            : " but no newline");
  } else if (conduct.leftInputUnread) {
    problem << "; it did not read the whole case";
  } else if (conduct.doesNotFlush) {
    problem << "; it answers once its input is closed, so it does not flush: flush standard output "
               "after each answer, or use "
            << options.nameOption("--one-shot", "");
  } else {
    problem << "; it may loop, or need a longer " << options.nameOption("--timeout", "");
  }
  return {FailureKind::Timeout, problem.str(), conduct.doesNotFlush ? Sign::Proved : Sign::None};
}

/// What a dialect's patterns or a test framework's words show on standard error.
std::optional<Response> remarkIn(const Conduct& conduct) {
  if (conduct.isOfCopy) {
    const std::string_view line = failedAssertion(conduct.standardError);
    const bool isTold =
        !conduct.answers.empty() && std::holds_alternative<Failed>(conduct.answers[0].response);
    if (line.empty() || isTold) return std::nullopt;
    return Failed{FailureKind::Error, "an assertion failed: " + std::string(line), Sign::Certain};
  }
  if (conduct.place == nullptr) return std::nullopt;
  const AnswerPlace& place = *conduct.place;
  if (conduct.due == 1 && !startsWithAnswer(conduct)) {
    if (auto line = lineWithAny(place.declines, conduct.standardError, place.ignored))
      return Declined{*line};
  }
  if (auto line = lineWithAny(place.errors, conduct.standardError, place.ignored))
    return Failed{FailureKind::Error, *line};
  return std::nullopt;
}

/// A machine that tells of a defect has one, even if it goes on and answers rightly.
std::optional<Response> defectIn(const Conduct& conduct) {
  for (const std::string& line : linesNamingDefects(conduct.passedOver + conduct.standardError)) {
    if (conduct.place == nullptr || !startsWithAny(conduct.place->ignored, line))
      return Failed{FailureKind::Error, line, Sign::Certain, momentOfRemark(conduct)};
  }
  return std::nullopt;
}

/// For a tool that has exited as if all was well.
std::optional<Response> complaintOfTool(const Conduct& tool) {
  if (auto defect = defectIn(tool)) return defect;
  const std::string error = lineNamingError(tool.standardError);
  if (!tool.leftFileAsItWas || error.empty()) return std::nullopt;
  return Failed{FailureKind::Error, error + "; it then gave the file back unchanged"};
}

}  // namespace

std::optional<Response> troubleIn(const Conduct& conduct, const RunnerOptions& options) {
  if (conduct.heard == Heard::TooMuch) {
    return Failed{
        FailureKind::Unreadable,
        "wrote more than " + std::to_string(Conversation::mostOutput) + " bytes for one case"};
  }
  if (auto fatality = fatalityIn(conduct)) return *fatality;
  if (auto remark = remarkIn(conduct)) return remark;
  if (conduct.isOfTool && conduct.heard == Heard::End && conduct.status.isSuccess())
    return complaintOfTool(conduct);
  const std::size_t count = conduct.answers.size();
  const bool isOnlyBlank = count == 0 && conduct.due == 1 && conduct.sawBlankLine;
  // A machine that reports its own error, or declines, may leave with any status.
  const bool isOwnWord = conduct.due == 1 && count > 0 && !startsWithAnswer(conduct);
  if (conduct.heard == Heard::End && !isOwnWord &&
      (!conduct.status.isSuccess() || (count < conduct.due && !isOnlyBlank))) {
    if (count >= conduct.due || !mayHideSignal(conduct)) return crashOf(conduct, Sign::None);
    Failed crash = crashOf(conduct, Sign::Fatal);
    crash.problem += "; it gave no reason, and a process that it started may have died of a signal";
    return crash;
  }
  if (isOnlyBlank) return Failed{FailureKind::Unreadable, "answered with a blank line"};
  if (conduct.heard == Heard::Nothing) return timeOutOf(conduct, options);
  // A REPL may say more about an error.
  if (isOwnWord && (count == 1 || conduct.place != nullptr))
    return std::holds_alternative<Declined>(conduct.answers[0].response) ? defectIn(conduct)
                                                                         : std::nullopt;
  if (count <= conduct.due) return defectIn(conduct);
  return Failed{FailureKind::Unreadable,
                "answered with more than one line; the second was " +
                    cut(conduct.answers[conduct.due].line, quotedBytes),
                Sign::None, Moment::AfterAnswer};
}

bool isFatal(const std::optional<Response>& trouble) {
  const Failed* failed = trouble ? std::get_if<Failed>(&*trouble) : nullptr;
  return failed != nullptr && failed->sign == Sign::Fatal;
}

Reply replyOf(Conduct conduct, const RunnerOptions& options) {
  std::optional<Response> trouble = troubleIn(conduct, options);
  Reply reply{std::move(trouble ? *trouble : conduct.answers[0].response), "",
              std::move(conduct.standardError)};
  if (!conduct.answers.empty() && !conduct.isOfCopy)
    reply.line = std::move(conduct.answers[0].line);
  if (conduct.heard == Heard::TooMuch) reply.line = cut(reply.line, widestState);
  reply.rewritten = std::move(conduct.rewritten);
  reply.isOfTool = conduct.isOfTool;
  if (auto* failed = std::get_if<Failed>(&reply.response); failed != nullptr && conduct.isOfTool)
    failed->problem.insert(0, "in the tool: ");
  // What was passed over may explain trouble, but is only noise beside an answer.
  const bool isAnswer = std::holds_alternative<Answered>(reply.response);
  (isAnswer ? reply.passedOver : reply.standardError).insert(0, conduct.passedOver);
  return reply;
}

void reject(Reply& reply, Failed& unreadable) {
  // A wrapper may outlive the machine, and answer with the news.
  if (!noticeOfSignal(reply.line).empty()) unreadable.sign = Sign::Fatal;
  reply.standardError.insert(0, std::exchange(reply.passedOver, ""));
}

Plea pleaOf(const Failed& failed, const Reply& reply) {
  const std::string_view report = sanitizerHeadline(reply.standardError);
  const bool isOfStack =
      report.find("stack-overflow") != report.npos || report.find("SEGV") != report.npos;
  const std::string line = failed.kind == FailureKind::Unreadable ? reply.line : "";
  if (failed.sign == Sign::Certain || failed.sign == Sign::Proved) return Plea::Defect;
  if (!report.empty()) return isOfStack ? Plea::Signal : Plea::Defect;
  if (!linesNamingDefects(failed.problem + "\n" + line + "\n" + reply.standardError).empty())
    return Plea::Defect;
  if (failed.sign == Sign::Fatal) return Plea::Signal;
  const std::string error = lineNamingError(reply.standardError);
  if (failed.kind == FailureKind::Timeout && error.empty()) return Plea::Bound;
  // The problem of an unreadable answer is in our words, and not in the machine's.
  if (failed.kind == FailureKind::Unreadable)
    return claimsBound(line) || claimsBound(error) ? Plea::Bound : Plea::Misreading;
  const std::string words = complaintOf(failed, reply.standardError);
  if (claimsBound(words)) return Plea::Bound;
  return namesMisreading(words) ? Plea::Misreading : Plea::OtherError;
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
