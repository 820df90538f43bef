#include "closurecheck/detect.h"

#include <algorithm>

#include "closures/hints.h"
#include "inquiry.h"

namespace closurecheck {
namespace {

constexpr std::string_view blankKeys = R"(strategy = "nf"
lambda = '\{name}.{body}'
apply = "{function} {argument}"
case = "{term}"  # with the command or the sign that goes around a term
# setup = []     # lines to send first, such as one that turns reduction on

[answer]
line = "{term}"  # with the words that mark the answer
# prompt = ">"
# error = "error"
)";

}  // namespace

Detection detect(const std::vector<std::string>& command, const DetectOptions& options) {
  if (command.empty()) throw InvalidArgument("the command is empty");
  const detail::Inquiry inquiry{command, options.startTimeout, options.log, options.cancel};
  const auto [contact, nearMiss, nearestTry] = firstContact(inquiry);
  if (!contact && nearMiss) {
    const detail::Guess nearest = withSemantics(inquiry, nearMiss->guess).value_or(nearMiss->guess);
    inquiry.say("the nearest syntax is right on most simple cases, but not on this one:");
    inquiry.say(nearMiss->example);
    inquiry.say("if that is a fault, check with the draft as it is");
    return {.draft = nearest.dialectFile(command)};
  }
  if (!contact) {
    inquiry.say("the nearest miss: " + nearestTry);
    return {.draft = detail::Guess().dialectFile(command) + std::string(blankKeys)};
  }
  const std::optional<detail::Guess> fit = withSemantics(inquiry, *contact);
  if (!fit) return {.draft = contact->dialectFile(command)};
  if (fit->keys.empty()) return {fit->options({}), fit->line(OptionStyle::CommandLine)};
  return {fit->options(command), "", fit->dialectFile(command)};
}

}  // namespace closurecheck

namespace closurecheck::detail {

std::optional<Hint> fittingOptions(const ClosurePlan& plan, const Extent& bounds, bool isUnderstood,
                                   const Deadline& deadline) {
  plan.settings.hooks.report("looking for options that fit", 0);
  Guess given = Guess().with(Setting{"--syntax", name(plan.format.cases)});
  if (plan.format.input == Input::Term) given = given.with(Setting{"--input", "term"});
  const Inquiry inquiry{
      .command = plan.command,
      .startTimeout = std::min(plan.runner.startTimeout, deadline.remaining() / 2),
      .log = {},
      .cancel = plan.cancel,
      .deadline = deadline,
      .favourite = given,
      .triesDialects = false,
      .notation = isUnderstood ? std::optional(plan.format.cases.notation) : std::nullopt};
  std::optional<Guess> fit = firstContact(inquiry).fit;
  if (fit) fit = withSemantics(inquiry, *fit);
  if (!fit) return std::nullopt;
  if (!fit->keys.empty()) return Hint{"it needs a dialect, which `closurecheck detect` can draft"};
  const ClosurePlan changed = inquiry.planOf(*fit);
  const Domain& domain = changed.draws.domain;
  // Options that only widen the class cannot be what makes a failure go.
  const bool differs =
      changed.claim.strategy != plan.claim.strategy || changed.claim.compare > plan.claim.compare ||
      changed.format.cases != plan.format.cases || changed.format.answers != plan.format.answers ||
      changed.format.input > plan.format.input || changed.format.names > plan.format.names ||
      (changed.runner.oneShot && !plan.runner.oneShot) ||
      domain.scope.bound() < plan.draws.domain.scope.bound();
  constexpr double secondsOfRun = 2;
  const double seconds = std::min(secondsOfRun, shareOfOneRun * deadline.remaining());
  if (!differs || !passesShortRun(changed, textMachine({}, changed).usual, bounds, seconds))
    return std::nullopt;
  return Hint{vanishesWith, fit->line(plan.optionStyle), fit->line(OptionStyle::CommandLine), true};
}

}  // namespace closurecheck::detail
