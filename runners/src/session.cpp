#include "session.h"

#include <sstream>
#include <utility>

#include "closurecheck/detail/runners/diagnostics.h"

namespace closurecheck::detail {
namespace {

/// A REPL may answer the end of its input for ever.
constexpr std::size_t mostSurplusAnswers = 1000;

}  // namespace

Session::Session(Evaluator& evaluator, std::size_t runner, const RunnerOptions& options,
                 const std::vector<std::string>& cases, const std::optional<std::string>& rewritten)
    : evaluator_(evaluator),
      runner_(runner),
      options_(options),
      talk_(evaluator.launcherFor(cases, runner, rewritten), options.heartbeat),
      casesSent_(cases.size()) {
  if (evaluator.connection() != nullptr) picker_.emplace(evaluator.connection()->place);
  for (const std::string& text : cases) picker_->expect(text);
}

void Session::send(std::span<const std::string> cases) {
  const bool isFirst = casesSent_ == 0;
  if (!isFirst) sent_ = Deadline();
  casesSent_ += cases.size();
  std::string lines;
  for (const std::string& text : cases)
    lines.append(evaluator_.isCopy() ? withBreaksHidden(text) : text).append("\n");
  if (picker_) {
    for (const std::string& text : cases) picker_->expect(text);
    const std::string& setup = evaluator_.connection()->setup;
    if (isFirst && !setup.empty()) lines.insert(0, setup + "\n");
  }
  if (!lines.empty()) talk_.send(std::move(lines));
}

void Session::closeInput() {
  talk_.closeInput();
  isInputClosed_ = true;
}

void Session::dismiss() {
  if (casesSent_ == 0) send({});
  talk_.forgetErrors();
  if (!evaluator_.lastLine().empty()) talk_.send(evaluator_.lastLine() + "\n");
  closeInput();
}

Session::WaitResult Session::await(Seconds timeout, bool toTheEnd) {
  if (!picker_) return talk_.listen(timeout, toTheEnd);
  const AnswerPlace& place = evaluator_.connection()->place;
  const WaitResult waitResult = talk_.listenUntil(timeout, [&] {
    picker_->consume(talk_.output(), false);
    if (toTheEnd) return picker_->answers.size() > casesSent_ + mostSurplusAnswers;
    return !picker_->answers.empty() ||
           lineWithAny(place.errors, talk_.standardError(), place.ignored) ||
           lineWithAny(place.declines, talk_.standardError(), place.ignored);
  });
  picker_->consume(talk_.output(), waitResult == WaitResult::End);
  return waitResult;
}

Session::WaitResult Session::awaitAnswer(Seconds timeout) {
  const WaitResult waitResult = await(timeout, false);
  return isReporting(waitResult) ? await(timeForReport(), false) : waitResult;
}

Session::WaitResult Session::awaitEnd(Seconds timeout) {
  const WaitResult waitResult = await(timeout, true);
  return isInputClosed_ && isReporting(waitResult) ? await(timeForReport(), true) : waitResult;
}

/// A sanitizer takes long to look up the names in its report.
bool Session::isReporting(WaitResult waitResult) const {
  return waitResult == WaitResult::Nothing && !sanitizerHeadline(talk_.standardError()).empty();
}

Observation Session::takeObservation(WaitResult waitResult, std::size_t due) {
  Observation observed{.waitResult = waitResult,
                       .due = due,
                       .status = talk_.status(),
                       .standardError = evaluator_.withoutFolder(talk_.standardError()),
                       .leftInputUnread = talk_.hasUnsentInput(),
                       .hasAnswered = evaluator_.pace.hasAnswered(),
                       .isOfCopy = evaluator_.isCopy()};
  if (picker_) {
    observed.place = &evaluator_.connection()->place;
    observed.answers = std::exchange(picker_->answers, {});
    if (!observed.place->marker.empty()) takeLastOutput(observed);
    observed.passedOver = evaluator_.withoutFolder(std::exchange(picker_->passedOver, ""));
    observed.standardError = withoutColours(observed.standardError);
  } else {
    while (observed.answers.size() <= due) {
      const std::string line = talk_.takeLine();
      if (line.empty()) break;
      observed.answers.push_back({observed.isOfCopy ? decodeResponse(line) : Answered{line}, line});
    }
    observed.sawBlankLine = talk_.sawBlankLine();
  }
  if (observed.isOfCopy) return observed;
  for (Picked& picked : observed.answers) readMarks(picked);
  return observed;
}

/// The output of a case that did not end well is no answer, but its words may say what went wrong.
void Session::takeLastOutput(Observation& observed) {
  const std::string output = evaluator_.withoutFolder(picker_->takeUnmarked());
  if (observed.waitResult == WaitResult::End && observed.status.isSuccess())
    return observed.answers.push_back(answerOfLines(output));
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    if (!options_.isAnswer(line)) picker_->passedOver.append(line).append("\n");
  }
}

void Session::readMarks(Picked& picked) const {
  if (picked.isAnswer() && options_.readsMarks) {
    const std::string_view text = std::get<Answered>(picked.response).text;
    const auto words = [&] { return std::string(trimmed(text.substr(1))); };
    if (text[0] == '?') {
      picked.response = Declined{words()};
    } else if (text[0] == '!') {
      picked.response = Failed{FailureKind::Error, words()};
    }
  }
  auto* failed = std::get_if<Failed>(&picked.response);
  if (failed != nullptr && !noticeOfSignal(picked.line).empty()) failed->sign = Failed::Sign::Fatal;
}

Observation Session::takeEnding(WaitResult waitResult) {
  Observation ending = takeObservation(waitResult, 0);
  std::erase_if(ending.answers, [&](const Picked& last) {
    return last.isAnswer() && !options_.isAnswer(std::get<Answered>(last.response).text) &&
           noticeOfSignal(last.line).empty();
  });
  return ending;
}

Observation Session::idleEnding() const {
  const Seconds timeout = evaluator_.pace.allowance(options_, {}, true);
  return evaluator_.idleEnding([&] {
    Session idle(evaluator_, runner_, options_);
    idle.dismiss();
    return idle.takeEnding(idle.awaitEnd(timeout));
  });
}

bool Session::hasComplained() const {
  return !linesNamingDefects(talk_.standardError()).empty() ||
         !sanitizerHeadline(talk_.standardError()).empty();
}

void Session::forgetHabit(Observation& ending) const {
  const Observation idle = idleEnding();
  ending.status = {};
  for (const std::string& line : linesNamingDefects(idle.passedOver + idle.standardError)) {
    for (std::string* said : {&ending.passedOver, &ending.standardError}) {
      if (const std::size_t at = said->rfind(line); at != std::string::npos)
        said->erase(at, line.size());
    }
  }
}

bool Session::isHabit(const Observation& ending) const {
  const std::optional<Response> trouble = troubleIn(ending, options_);
  // What a copy of this process loses before any case is not the machine's.
  if (!trouble || !std::holds_alternative<Failed>(*trouble) ||
      (isFatal(trouble) && !evaluator_.isCopy()))
    return false;
  const Observation idle = idleEnding();
  Observation beyondHabit = ending;
  forgetHabit(beyondHabit);
  if (!linesNamingDefects(beyondHabit.passedOver + beyondHabit.standardError).empty() &&
      !evaluator_.isCopy())
    return false;
  if (idle.waitResult != WaitResult::End)
    return ending.waitResult != WaitResult::End || ending.status.isSuccess();
  const std::optional<Response> usual = troubleIn(idle, options_);
  return usual && ending.waitResult == WaitResult::End && ending.status.code == idle.status.code &&
         std::get<Failed>(*usual).kind == std::get<Failed>(*trouble).kind;
}

}  // namespace closurecheck::detail
