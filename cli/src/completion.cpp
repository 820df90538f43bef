#include <fmt/format.h>

#include "closurecheck/detail/option_table.h"
#include "replay_command.h"
#include "usage.h"

namespace closurecheck::cli {
namespace {

using detail::joined;

/// The script keeps to bash 3, and does not need the bash-completion package.
constexpr const char* bashFrame = R"(_closurecheck() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words='' files='' word i
  COMPREPLY=()
  for ((i = 2; i < COMP_CWORD; i++)); do
    [[ ${{COMP_WORDS[i]}} == -- ]] && files=-f previous=--
    [[ ${{COMP_WORDS[i]}} == -- && $i == $((COMP_CWORD - 1)) ]] && files=-c
  done
  case ${{COMP_WORDS[1]}}:$previous in
    *:--) ;;
{values}    *)
      case $COMP_CWORD:${{COMP_WORDS[1]}}:$current in
        1:*) words={subcommands} ;;
{words}      esac
      ;;
  esac
  while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen $files -W "$words" -- "$current")
}}
complete -o filenames -F _closurecheck closurecheck
)";

constexpr const char* zshFrame = R"(#compdef closurecheck

local -a subcommands=(
{subcommands})
local -i end=${{words[(i)--]}}
if ((CURRENT == 2)); then
  _describe subcommand subcommands
  return
elif ((end < CURRENT)); then
  shift end words
  ((CURRENT -= end))
  _normal
  return
fi
shift words
((CURRENT--))
case $words[1] in
{cases}esac
)";

std::string quotedWord(const std::string& word) { return shellCommand({word}); }

std::string bashOffer(const OptionUsage& option) {
  return fmt::format("words={}{}", quotedWord(joined(option.choices, " ")),
                     option.takesFile ? " files=-f" : "");
}

std::string bashScript(const Usage& usage) {
  std::vector<std::string> names;
  std::string values;
  std::string words;
  for (const auto& subcommand : usage.subcommands) {
    const std::string& name = names.emplace_back(subcommand.name);
    std::vector<std::string> flags;
    std::string operand;
    for (const OptionUsage& option : subcommand.options) {
      if (option.flags.empty()) operand = bashOffer(option);
      for (const std::string& flag : option.flags) {
        flags.push_back(flag);
        if (!option.valueName.empty())
          values += fmt::format("    {}:{}) {} ;;\n", name, flag, bashOffer(option));
      }
    }
    words += fmt::format("        *:{}:{}*) words={} ;;\n", name, operand.empty() ? "" : "-",
                         quotedWord(joined(flags, " ")));
    if (!operand.empty()) words += fmt::format("        *:{}:*) {} ;;\n", name, operand);
  }
  return fmt::format(fmt::runtime(bashFrame), fmt::arg("values", values), fmt::arg("words", words),
                     fmt::arg("subcommands", quotedWord(joined(names, " ") + " --help --version")));
}

std::string withBackslashesBefore(std::string_view special, const std::string& text) {
  std::string escaped;
  for (const char character : text) {
    if (special.find(character) != std::string_view::npos) escaped += '\\';
    escaped += character;
  }
  return escaped;
}

std::string zshValue(const OptionUsage& option) {
  if (option.valueName.empty()) return "";
  const std::string choices = joined(option.choices, " ");
  std::string action = choices.empty() ? " " : "(" + choices + ")";
  if (option.takesFile) action = choices.empty() ? "_files" : "{compadd " + choices + "; _files}";
  return fmt::format(":{}:{}", withBackslashesBefore(":", option.valueName), action);
}

std::string zshScript(const Usage& usage) {
  std::string subcommands;
  std::string cases;
  for (const auto& subcommand : usage.subcommands) {
    subcommands += "  " + quotedWord(subcommand.name + ":" + subcommand.purpose) + "\n";
    cases += "  " + subcommand.name + ") _arguments";
    for (const OptionUsage& option : subcommand.options) {
      if (option.flags.empty()) cases += " \\\n    " + quotedWord(zshValue(option));
      for (const std::string& flag : option.flags) {
        cases += " \\\n    " + quotedWord(fmt::format("{}[{}]{}", flag,
                                                      withBackslashesBefore("[]:\\", option.help),
                                                      zshValue(option)));
      }
    }
    cases += " ;;\n";
  }
  return fmt::format(fmt::runtime(zshFrame), fmt::arg("subcommands", subcommands),
                     fmt::arg("cases", cases));
}

std::string fishWord(const std::string& word) {
  return "'" + withBackslashesBefore("'\\", word) + "'";
}

std::string fishOption(const OptionUsage& option) {
  std::string line;
  for (const std::string& flag : option.flags)
    line += flag.starts_with("--") ? " -l " + flag.substr(2) : " -s " + flag.substr(1);
  if (!option.flags.empty() && !option.valueName.empty()) line += option.takesFile ? " -r" : " -x";
  if (option.takesFile) line += " -F";
  if (!option.choices.empty()) line += " -a " + fishWord(joined(option.choices, " "));
  return line + " -d " + fishWord(option.help);
}

std::string fishScript(const Usage& usage) {
  std::string script =
      "complete -c closurecheck -f\n"
      "complete -c closurecheck -n 'contains -- -- (commandline -opc)' -F\n";
  for (const auto& subcommand : usage.subcommands) {
    script += fmt::format("complete -c closurecheck -n __fish_use_subcommand -a {} -d {}\n",
                          subcommand.name, fishWord(subcommand.purpose));
    for (const OptionUsage& option : subcommand.options) {
      script += fmt::format("complete -c closurecheck -n '__fish_seen_subcommand_from {}'{}\n",
                            subcommand.name, fishOption(option));
    }
  }
  return script;
}

}  // namespace

std::string completionScript(const Usage& usage, Shell shell) {
  constexpr std::array writers{bashScript, zshScript, fishScript};
  return writers.at(static_cast<std::size_t>(shell))(usage);
}

}  // namespace closurecheck::cli
