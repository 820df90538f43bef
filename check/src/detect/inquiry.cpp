#include "inquiry.h"

#include <algorithm>
#include <cctype>

#include "closurecheck/detail/option_table.h"

namespace closurecheck::detail {

Guess Guess::without(const std::string& flag) const {
  Guess changed = *this;
  std::erase_if(changed.settings, [&](const Setting& setting) { return setting.flag == flag; });
  return changed;
}

Guess Guess::with(const Setting& setting) const {
  Guess changed = without(setting.flag);
  changed.settings.push_back(setting);
  std::sort(changed.settings.begin(), changed.settings.end(),
            [](const Setting& a, const Setting& b) {
              return &checkOption(a.flag) < &checkOption(b.flag);
            });
  return changed;
}

Guess Guess::with(const DraftKeys& more) const {
  Guess changed = *this;
  for (const auto& [key, value] : more) changed.keys[key] = value;
  return changed;
}

std::string Guess::line(OptionStyle optionStyle) const { return optionLine(settings, optionStyle); }

std::string Guess::dialectFile(const std::vector<std::string>& command) const {
  std::string text = "format = 1\n";
  if (!command.empty()) text += "command = " + tomlText(command) + "\n";
  for (const auto& [flag, value] : settings)
    text += flag.substr(2) + " = " + tomlText(value.empty() ? TomlValue(true) : value) + "\n";
  for (const bool isOfAnswer : {false, true}) {
    for (const auto& [key, value] : keys) {
      if (key.starts_with("answer.") == isOfAnswer)
        text.append(key).append(" = ").append(tomlText(value)).append("\n");
    }
  }
  return text;
}

CheckOptions Guess::options(const std::vector<std::string>& command) const {
  if (!keys.empty()) return Dialect::parse(dialectFile(command), "<draft>").options();
  CheckOptions made;
  for (const auto& [flag, value] : settings) checkOption(flag).read(made, value);
  return made;
}

ClosurePlan Inquiry::planOf(const Guess& guess) const {
  CheckOptions options = guess.options({});
  options.seed = 0;
  options.tests = 1;
  options.startTimeout = startTimeout;
  options.cancel = cancel;
  return {options, target, command};
}

void Inquiry::say(std::string line) const {
  std::replace_if(
      line.begin(), line.end(), [](unsigned char letter) { return std::iscntrl(letter) != 0; },
      '?');
  if (log) log(line);
}

}  // namespace closurecheck::detail
