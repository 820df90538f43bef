#include "session.h"

#include "closurecheck/detail/option_values.h"
#include "codec/diagnostics.h"

namespace closurecheck::detail {
namespace {

/// A REPL may answer the end of its input for ever.
constexpr std::size_t mostSurplusAnswers = 1000;

Picked::Kind kindOfLine(const std::string& line) {
  return line[0] == '!'   ? Picked::Kind::Error
         : line[0] == '?' ? Picked::Kind::Declined
                          : Picked::Kind::Term;
}

}  // namespace

Session::Session(Evaluator& evaluator, std::size_t subject, const Plan& plan,
                 const std::vector<std::string>& cases)
    : evaluator_(evaluator),
      subject_(subject),
      plan_(plan),
      talk_(evaluator.launcherFor(cases, subject), plan.hooks),
      casesSent_(cases.size()) {
  if (plan.wire.dialect) picker_.emplace(plan.wire.dialect->place);
  for (const std::string& text : cases) picker_->expect(text);
}

void Session::send(const std::vector<std::string>& cases) {
  const bool isFirst = casesSent_ == 0;
  if (!isFirst) sent_ = Deadline();
  casesSent_ += cases.size();
  std::string lines = joined(cases, "\n");
  if (picker_) {
    for (const std::string& text : cases) picker_->expect(text);
    const std::string& setup = plan_.wire.dialect->setup;
    if (isFirst && !setup.empty()) lines.insert(0, cases.empty() ? setup : setup + "\n");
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
  if (!evaluator_.lastLine().empty()) talk_.say(evaluator_.lastLine());
  closeInput();
}

Session::Heard Session::await(Seconds patience, bool toTheEnd) {
  if (!picker_) return talk_.listen(patience, toTheEnd);
  const AnswerPlace& place = plan_.wire.dialect->place;
  const Heard heard = talk_.listenUntil(patience, [&] {
    picker_->consume(talk_.output(), false);
    if (toTheEnd) return picker_->answers.size() > casesSent_ + mostSurplusAnswers;
    return !picker_->answers.empty() || lineWithAny(place.errors, talk_.standardError()) ||
           lineWithAny(place.declines, talk_.standardError());
  });
  picker_->consume(talk_.output(), heard == Heard::End);
  return heard;
}

Session::Heard Session::awaitAnswer(Seconds patience) {
  const Heard heard = await(patience, false);
  return isReporting(heard) ? await(timeForReport(), false) : heard;
}

Session::Heard Session::awaitEnd(Seconds patience) {
  const Heard heard = await(patience, true);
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
                  .hasAnswered = evaluator_.pace.hasAnswered()};
  if (picker_) {
    conduct.answers = std::exchange(picker_->answers, {});
    conduct.passedOver = evaluator_.withoutFolder(std::exchange(picker_->passedOver, ""));
    conduct.standardError = withoutColours(conduct.standardError);
    return conduct;
  }
  while (conduct.answers.size() <= due) {
    std::string line = talk_.takeLine();
    if (line.empty()) break;
    const Picked::Kind kind = kindOfLine(line);
    conduct.answers.push_back({kind, "", std::move(line)});
  }
  conduct.sawBlankLine = talk_.sawBlankLine();
  return conduct;
}

Conduct Session::takeEnding(Heard heard) {
  Conduct ending = takeConduct(heard, 0);
  std::erase_if(ending.answers, [&](const Picked& line) {
    const Said said = replyTo({}, {.answers = {line}}, plan_).said;
    const auto* failed = std::get_if<Failed>(&said);
    return failed != nullptr && failed->kind == FailureKind::Unreadable && !isFatal(said);
  });
  return ending;
}

Conduct Session::idleEnding() const {
  const Seconds patience = evaluator_.pace.allowance(plan_.pacing, Patience::Normal, true);
  return evaluator_.idleEnding([&] {
    Session idle(evaluator_, subject_, plan_);
    idle.dismiss();
    return idle.takeEnding(idle.awaitEnd(patience));
  });
}

bool Session::isHabit(const Conduct& ending) const {
  const std::optional<Said> trouble = troubleIn(ending, plan_);
  // What a copy of this process loses before any case is not the machine's.
  if (!trouble || !std::holds_alternative<Failed>(*trouble) ||
      (isFatal(trouble) && plan_.target == Target::Command))
    return false;
  const Conduct idle = idleEnding();
  if (idle.heard != Heard::End) return ending.heard != Heard::End || ending.status.isSuccess();
  const std::optional<Said> usual = troubleIn(idle, plan_);
  return usual && ending.heard == Heard::End && ending.status.code == idle.status.code &&
         std::get<Failed>(*usual).kind == std::get<Failed>(*trouble).kind;
}

}  // namespace closurecheck::detail
