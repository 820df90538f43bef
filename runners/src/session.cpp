#include "session.h"

#include <sstream>
#include <utility>

#include "diagnostics.h"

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
  if (!lines.empty()) talk_.say(std::move(lines));
}

void Session::closeInput() {
  talk_.finishSaying();
  isInputClosed_ = true;
}

void Session::dismiss() {
  if (casesSent_ == 0) send({});
  talk_.forgetErrors();
  if (!evaluator_.lastLine().empty()) talk_.say(evaluator_.lastLine() + "\n");
  closeInput();
}

Session::Heard Session::await(Seconds timeout, bool toTheEnd) {
  if (!picker_) return talk_.listen(timeout, toTheEnd);
  const AnswerPlace& place = evaluator_.connection()->place;
  const Heard heard = talk_.listenUntil(timeout, [&] {
    picker_->consume(talk_.output(), false);
    if (toTheEnd) return picker_->answers.size() > casesSent_ + mostSurplusAnswers;
    return !picker_->answers.empty() ||
           lineWithAny(place.errors, talk_.standardError(), place.ignored) ||
           lineWithAny(place.declines, talk_.standardError(), place.ignored);
  });
  picker_->consume(talk_.output(), heard == Heard::End);
  return heard;
}

Session::Heard Session::awaitAnswer(Seconds timeout) {
  const Heard heard = await(timeout, false);
  return isReporting(heard) ? await(timeForReport(), false) : heard;
}

Session::Heard Session::awaitEnd(Seconds timeout) {
  const Heard heard = await(timeout, true);
  return isInputClosed_ && isReporting(heard) ? await(timeForReport(), true) : heard;
}

/// A sanitizer takes long to look up the names in its report.
bool Session::isReporting(Heard heard) const {
  return heard == Heard::Nothing && !sanitizerHeadline(talk_.standardError()).empty();
}

Conduct Session::takeConduct(Heard heard, std::size_t due) {
  Conduct conduct{.heard = heard,
                  .due = due,
                  .status = talk_.status(),
                  .standardError = evaluator_.withoutFolder(talk_.standardError()),
                  .leftInputUnread = talk_.hasUnsaid(),
                  .hasAnswered = evaluator_.pace.hasAnswered(),
                  .isOfCopy = evaluator_.isCopy()};
  if (picker_) {
    conduct.place = &evaluator_.connection()->place;
    conduct.answers = std::exchange(picker_->answers, {});
    if (!conduct.place->marker.empty()) takeLastOutput(conduct);
    conduct.passedOver = evaluator_.withoutFolder(std::exchange(picker_->passedOver, ""));
    conduct.standardError = withoutColours(conduct.standardError);
  } else {
    while (conduct.answers.size() <= due) {
      const std::string line = talk_.takeLine();
      if (line.empty()) break;
      conduct.answers.push_back({conduct.isOfCopy ? decodeResponse(line) : Answered{line}, line});
    }
    conduct.sawBlankLine = talk_.sawBlankLine();
  }
  if (conduct.isOfCopy) return conduct;
  for (Picked& picked : conduct.answers) readMarks(picked);
  return conduct;
}

/// The output of a case that did not end well is no answer, but its words may say what went wrong.
void Session::takeLastOutput(Conduct& conduct) {
  const std::string output = evaluator_.withoutFolder(picker_->takeUnmarked());
  if (conduct.heard == Heard::End && conduct.status.isSuccess())
    return conduct.answers.push_back(answerOfLines(output));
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

Conduct Session::takeEnding(Heard heard) {
  Conduct ending = takeConduct(heard, 0);
  std::erase_if(ending.answers, [&](const Picked& last) {
    return last.isAnswer() && !options_.isAnswer(std::get<Answered>(last.response).text) &&
           noticeOfSignal(last.line).empty();
  });
  return ending;
}

Conduct Session::idleEnding() const {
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

void Session::forgetHabit(Conduct& ending) const {
  const Conduct idle = idleEnding();
  ending.status = {};
  for (const std::string& line : linesNamingDefects(idle.passedOver + idle.standardError)) {
    for (std::string* said : {&ending.passedOver, &ending.standardError}) {
      if (const std::size_t at = said->rfind(line); at != std::string::npos)
        said->erase(at, line.size());
    }
  }
}

bool Session::isHabit(const Conduct& ending) const {
  const std::optional<Response> trouble = troubleIn(ending, options_);
  // What a copy of this process loses before any case is not the machine's.
  if (!trouble || !std::holds_alternative<Failed>(*trouble) ||
      (isFatal(trouble) && !evaluator_.isCopy()))
    return false;
  const Conduct idle = idleEnding();
  Conduct beyondHabit = ending;
  forgetHabit(beyondHabit);
  if (!linesNamingDefects(beyondHabit.passedOver + beyondHabit.standardError).empty() &&
      !evaluator_.isCopy())
    return false;
  if (idle.heard != Heard::End) return ending.heard != Heard::End || ending.status.isSuccess();
  const std::optional<Response> usual = troubleIn(idle, options_);
  return usual && ending.heard == Heard::End && ending.status.code == idle.status.code &&
         std::get<Failed>(*usual).kind == std::get<Failed>(*trouble).kind;
}

}  // namespace closurecheck::detail
