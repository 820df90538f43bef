#include "closurecheck/detail/dialects/definition.h"

namespace closurecheck::detail {
namespace {

void readRunning(Keys& keys, Connection& connection) {
  keys.text("package", connection.package);
  keys.with("command", [&](const TomlEntry& entry) {
    const auto* line = std::get_if<std::string>(&entry.value);
    connection.commands = {line != nullptr ? wordsIn(*line) : keys.list("command")};
    if (connection.commands[0].empty()) throw InvalidArgument("it names no program");
  });
  for (const std::string& line : keys.list("other-commands")) {
    connection.commands.push_back(wordsIn(line));
    keys.forbid("other-commands", connection.commands.back().empty(), "one of them is blank");
  }
  connection.environment = keys.list("environment");
  for (const std::string& setting : connection.environment)
    keys.forbid("environment", setting.find('=') == std::string::npos, "it takes NAME=value");
}

void readPlace(Keys& keys, AnswerPlace& place) {
  std::vector<Pattern> one;
  keys.patterns("answer.line", one, {Hole::Term}, {Hole::Any});
  keys.forbid("answer.line", one.size() != 1, "it takes one string");
  if (!one.empty()) place.line = one.front();
  keys.patterns("answer.error", place.errors, {}, {Hole::Any});
  keys.patterns("answer.declined", place.declines, {}, {Hole::Any});
  keys.patterns("answer.ignore", place.ignored, {}, {Hole::Any});
  keys.pattern("answer.until", place.until, {}, {Hole::Any});
  const auto fitsAll = [](const Pattern& pattern) { return trimmed(pattern.filled("")).empty(); };
  const std::string needsText = "a pattern without text of its own would fit every line";
  keys.forbid("answer.until", place.until && fitsAll(*place.until), needsText);
  for (const auto& [key, patterns] :
       {std::pair("answer.error", &place.errors), std::pair("answer.declined", &place.declines),
        std::pair("answer.ignore", &place.ignored)})
    keys.forbid(key, std::any_of(patterns->begin(), patterns->end(), fitsAll), needsText);
  keys.text("answer.prompt", place.prompt);
  place.prompt = std::string(trimmed(place.prompt));
  keys.text("answer.separator", place.separator);
  keys.count("answer.banner", place.bannerLines, 0);
  keys.flag("answer.stderr", place.isOnBothOutputs);
  keys.flag("answer.echo", place.echoes);
  keys.with("answer.wraps", [&](const TomlEntry& entry) {
    place.wrapsAnywhere = entry.value == TomlValue(std::string("anywhere"));
    place.wraps = place.wrapsAnywhere || Keys::held<bool>(entry, "true, false or \"anywhere\"");
  });
  place.takesLast = keys.choice("answer.pick", {"first", "last"}) == 1;
}

void readDelivery(Keys& keys, Connection& connection) {
  keys.text("prelude", connection.prelude);
  keys.text("epilogue", connection.epilogue);
  keys.text("loop", connection.loop);
  keys.text("extension", connection.extension);
  keys.forbid("extension", connection.extension.find('/') != std::string::npos, "it cannot hold /");
  const bool isFile = !connection.prelude.empty() && connection.loop.empty();
  connection.delivery =
      static_cast<Delivery>(keys.choice("send", {"line", "file", "argument"}, isFile ? 1 : 0));
  keys.forbid("send", !connection.loop.empty() && connection.delivery != Delivery::Line,
              "a loop reads its cases as lines");
  keys.forbid("send", isFile && connection.delivery != Delivery::File,
              "a prelude goes in a file, with the cases or with a loop");
  connection.setup = joined(keys.list("setup"), "\n");
  keys.forbid("setup", connection.delivery != Delivery::Line,
              "it needs cases that are sent as lines");
  keys.count("batch", connection.batch, 1);
  keys.forbid("batch", connection.batch > 1 && connection.delivery == Delivery::Argument,
              "an argument holds one case");

  const AnswerPlace& place = connection.place;
  const bool seesEnd = place.until || !place.prompt.empty() ||
                       (connection.batch == 1 &&
                        (connection.delivery != Delivery::Line || keys.hasAny({"one-shot"})));
  const std::string needsEnd =
      "the end of an answer must show: add answer.prompt, answer.until or one-shot = true";
  keys.forbid("answer.pick", place.takesLast && !seesEnd, needsEnd);
  keys.forbid("answer.wraps", place.wraps && !seesEnd, needsEnd);
}

}  // namespace

void readConnection(Keys& keys, Connection& connection) {
  readRunning(keys, connection);
  readPlace(keys, connection.place);
  readDelivery(keys, connection);
}

}  // namespace closurecheck::detail
