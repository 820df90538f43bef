#include "closurecheck/detect.h"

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
