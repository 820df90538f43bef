// The options of every subcommand. This is the only file that uses CLI11, which is slow to compile.

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "closurecheck/detail/option_table.h"
#include "commands.h"
#include "usage.h"
#include "values.h"

namespace closurecheck::cli {
namespace {

using detail::joined;
using detail::namesOf;
using detail::readChoice;
using detail::readNumber;
using detail::readSyntax;
using detail::readWholeNumber;

/// Newer versions of CLI11 fill a footer as a paragraph, which would run its examples together.
class HelpFormatter final : public CLI::Formatter {
 public:
  std::string make_footer(const CLI::App* /*app*/) const override { return ""; }
  std::string make_help(const CLI::App* app, std::string name,
                        CLI::AppFormatMode mode) const override {
    const std::string help = Formatter::make_help(app, std::move(name), mode);
    return help.substr(0, help.find_last_not_of(" \n") + 1) + "\n\n" + app->get_footer() + "\n";
  }
};

/// Adds typed options to one subcommand.
class Options {
 public:
  using Store = std::function<void(const std::string& text)>;

  Options(CLI::App& app, const std::string& name, const std::string& purpose,
          const std::string& examples)
      : app_(app.add_subcommand(name, purpose)) {
    app_->footer("Examples:\n" + examples);
  }

  CLI::App* app() const { return app_; }

  CLI::Option* text(const std::string& option, const std::string& type, const std::string& help,
                    const Store& store) {
    return app_->add_option_function<std::string>(option, store, help)->type_name(type);
  }
  CLI::Option* flag(const std::string& option, bool& target, const std::string& help) {
    return app_->add_flag(option, target, help);
  }
  template <class Target>
  CLI::Option* word(const std::string& option, const std::string& type, Target& target,
                    const std::string& help) {
    return text(option, type, help, [&target](const std::string& given) { target = given; });
  }
  template <class Target, class Read>
  CLI::Option* value(const std::string& option, const std::string& type, Target& target, Read read,
                     const std::string& help) {
    return text(option, type, help,
                [=, &target](const std::string& given) { target = read(option, given); });
  }
  template <class Target>
  CLI::Option* whole(const std::string& option, Target& target, const std::string& help) {
    return value(option, "N", target, readWholeNumber, help);
  }
  template <class Target>
  CLI::Option* syntax(const std::string& option, Target& target, const std::string& help) {
    return value(option, "SYNTAX", target, readSyntax, help);
  }
  /// `names` are those of the enumerators of `Enum`, in order.
  template <class Enum, class Target>
  CLI::Option* choice(const std::string& option, const std::vector<std::string>& names,
                      Target& target, const std::string& help) {
    return text(option, joined(names, "|"), help, [=, &target](const std::string& given) {
      target = static_cast<Enum>(readChoice(option, given, names));
    });
  }

  void scope(Scope& target) {
    const auto bound = [&target](Scope scope) { target = scope.typed(target.isTyped()); };
    CLI::Option* closed = app_->add_flag_callback(
        "--closed", [=] { bound(Scope::closed()); }, "No free variables");
    text("--open", "M", "At most M free variables", [=](const std::string& given) {
      bound(Scope::open(readWholeNumber("--open", given)));
    })->excludes(closed);
    app_->add_flag_callback(
        "--typed", [&target] { target = target.typed(); }, "Only simply typed values");
  }
  CLI::Option* family(Family& target) {
    scope(target.scope);
    return choice<ValueKind>("CLASS", {"term", "closure", "environment"}, target.kind,
                             "The kind of value");
  }
  void machine(const std::string& help, const std::function<void(AnyReference)>& store) {
    std::vector<AnyReference> all(allReferences.begin(), allReferences.end());
    all.insert(all.end(), programs::allReferences.begin(), programs::allReferences.end());
    std::vector<std::string> names(all.size());
    std::transform(all.begin(), all.end(), names.begin(), nameOf);
    text("--machine", joined(names, "|"), help,
         [=](const std::string& given) { store(all.at(readChoice("--machine", given, names))); });
  }
  /// Throws if one of the options was given.
  void refuse(const std::vector<std::string>& flags, const std::string& why) const {
    for (const std::string& one : flags) {
      if (app_->count(one) > 0) throw InvalidArgument(fmt::format("{} {}", one, why));
    }
  }
  void strategy(std::optional<Strategy>& target, const std::string& help) {
    choice<Strategy>("--strategy", namesOf(allStrategies), target, help);
  }
  CLI::Option* dialect(std::optional<Dialect>& target) {
    return text("--dialect", "NAME|FILE", "Write programs in this language",
                [&target](const std::string& given) { target = Dialect::load(given); });
  }
  void jobs(unsigned& target, const std::string& help) {
    value("--jobs", "N", target, detail::readJobs, help);
  }
  void limits(Limits& target) {
    const auto limit = [&](const std::string& option, std::uint64_t& number,
                           const std::string& what) {
      whole(option, number, "Limit on " + what + " (default " + std::to_string(number) + ")");
    };
    limit("--fuel", target.fuel, "beta-steps");
    limit("--max-size", target.size, "the size of terms");
    limit("--max-work", target.work, "units of work");
    limit("--max-memory", target.memory, "bytes held");
  }
  void source(Source& target) {
    CLI::Option* operand = word("FILE", "", target.operand,
                                "A file of values, or one value (default: standard input)");
    word("-e,--expression", "TEXT", target.expression,
         "A value, even if it looks like a file's name")
        ->excludes(operand);
    flag("--compact", target.compact, "Read each letter as a name, and each digit as an index");
    syntax("--from", target.syntax, "Syntax of the input (default: recognised)");
  }

 private:
  CLI::App* app_;
};

const std::string outputSyntaxHelp = "One of " + joined(detail::syntaxNames(), ", ");

const std::string answerSyntaxHelp =
    outputSyntaxHelp + ", or same: the notation and names of the input";

CLI::App* define(CLI::App& app, CountCommand& command) {
  Options options(app, "count", "Count the values of a size",
                  "  closurecheck count closure --closed --size 50\n"
                  "  closurecheck count term --size 1000000000 --asymptotic");
  options.family(command.family)->required();
  options.whole("--size", command.size, "The natural size");
  options.flag("--asymptotic", command.asymptotic,
               "Show the constants of the growth, and an estimate");
  return options.app();
}

CLI::App* define(CLI::App& app, EnumerateCommand& command) {
  Options options(app, "enumerate", "List every value of a size",
                  "  closurecheck enumerate closure --size 3");
  options.family(command.family)->required();
  options.whole("--size", command.size, "The natural size")->required();
  options.syntax("--syntax,--to", command.syntax, outputSyntaxHelp);
  return options.app();
}

CLI::App* define(CLI::App& app, SampleCommand& command) {
  Options options(app, "sample", "Draw random values",
                  "  closurecheck sample closure --closed --size 30 --count 5 --seed 1\n"
                  "  closurecheck sample term --size 1000 --tolerance 0.1 --redexes 0.15\n"
                  "  closurecheck sample program --without exceptions,rest --indented\n"
                  "  closurecheck sample program --dialect lua");
  const std::vector<std::string> classes{"term", "closure", "environment", "program"};
  options.scope(command.family.scope);
  options
      .text("CLASS", joined(classes, "|"), "The kind of value",
            [&command, classes](const std::string& given) {
              const std::size_t choice = readChoice("CLASS", given, classes);
              if (classes[choice] == "program") return void(command.programs.emplace());
              command.family.kind = static_cast<ValueKind>(choice);
            })
      ->required();
  options.whole("--size", command.size,
                "The natural size; for a program about how many nodes (default 125)");
  options.whole("--count", command.count, "How many to draw (default 1)");
  options.whole("--seed", command.seed, "One seed gives one sample (default: a new one)");
  options.value("--tolerance", "SHARE", command.options.tolerance, readNumber,
                "Accept sizes within this share of --size");
  options.choice<Method>("--method", {"auto", "recursive", "boltzmann"}, command.options.method,
                         "How to draw (default auto)");
  options.flag("--mean", command.options.meanSize,
               "Make --size the mean size of a Boltzmann sampler");
  options.text("--generator", "uniform|live", "Live values take beta-steps; their size is rough",
               [&command](const std::string& given) {
                 command.generator = readChoice("--generator", given, {"uniform", "live"}) == 0
                                         ? Generator::Uniform
                                         : Generator::Live;
               });
  const auto frequency = [&](const std::string& feature, std::optional<double>& target) {
    options.value("--" + feature, "SHARE", target, readNumber,
                  "Tune for this many " + feature + " a unit of size");
  };
  frequency("abstractions", command.frequencies.abstractions);
  frequency("applications", command.frequencies.applications);
  frequency("redexes", command.frequencies.redexes);
  frequency("successors", command.frequencies.successors);
  frequency("closures", command.frequencies.closures);
  options.syntax("--syntax,--to", command.syntax, outputSyntaxHelp);
  const detail::Option& without = detail::checkOption("--without");
  options.text(without.flag, without.valueName, without.help, [&command](const std::string& given) {
    if (command.programs) command.programs->without = detail::readFeatures("--without", given);
  });
  options.flag("--indented", command.indented, "Lay a program out on several lines")
      ->excludes("--syntax");
  options.dialect(command.dialect)->excludes("--syntax", "--indented");
  options.flag("--unique-names", command.uniqueNames, detail::checkOption("--unique-names").help);
  options.app()->parse_complete_callback([options, &command] {
    const bool hasSize = options.app()->count("--size") > 0;
    if (!command.programs) {
      if (!hasSize) throw InvalidArgument("--size is required (see --help)");
      return options.refuse({"--without", "--indented", "--unique-names", "--dialect"},
                            "is an option for programs");
    }
    if (hasSize) command.programs->size = command.size;
    options.refuse(
        {"--closed", "--open", "--typed", "--tolerance", "--method", "--mean", "--generator",
         "--abstractions", "--applications", "--redexes", "--successors", "--closures"},
        "is no option for programs");
  });
  return options.app();
}

/// A machine says which kind of case is meant, unless `--cases` does.
void settleCases(const Options& options, EvalCommand& command) {
  const CLI::Option& machine = *options.app()->get_option("--machine");
  if (machine.count() > 0) {
    const std::string& given = machine.results().back();
    const Cases own = given == name(command.programMachine) ? Cases::Programs : Cases::Closures;
    if (options.app()->count("--cases") == 0) command.cases = own;
    if (command.cases != own && command.cases != Cases::All)
      throw InvalidArgument(
          fmt::format("the machine {} runs {}, not {}", given, name(own), name(command.cases)));
  }
  if (command.cases == Cases::All && !command.protocol)
    throw InvalidArgument("--cases all needs --protocol");
  if (command.cases == Cases::Programs)
    options.refuse({"--strategy", "--trace", "--json", "--steps", "--compact", "--max-size",
                    "--max-work", "--max-memory"},
                   "is no option for programs");
}

CLI::App* define(CLI::App& app, EvalCommand& command) {
  Options options(app, "eval", "Evaluate terms, closures and programs",
                  "  closurecheck eval '(\\x y.x) z' --to same\n"
                  "  closurecheck eval --machine krivine --trace cases.txt\n"
                  "  closurecheck eval --cases programs '(program (emit (+ 1 2)))'");
  options.source(command.source);
  options.choice<Cases>("--cases", namesOf(allCases), command.cases,
                        "What the input holds (default closures); all needs --protocol");
  options.machine("The evaluator (default beta, or for programs interpreter)",
                  [&command](AnyReference machine) {
                    if (const auto* ofClosures = std::get_if<Reference>(&machine))
                      command.machine = *ofClosures;
                    if (const auto* ofPrograms = std::get_if<programs::Reference>(&machine))
                      command.programMachine = *ofPrograms;
                  });
  options.strategy(command.options.strategy, "Default: the machine's own");
  options.limits(command.options.limits);
  options.value("--syntax,--to", "SYNTAX|same", command.syntax, readAnswerSyntax, answerSyntaxHelp);
  CLI::Option* trace = options.flag("--trace", command.trace, "Show every step");
  options.whole("--width", command.options.traceWidth,
                "Cut states in a trace to this length (default 100)");
  CLI::Option* json = options.flag("--json", command.json, "Write steps and results as JSON lines");
  options.flag("--steps", command.steps, "End each result with -- beta N, its count of beta-steps")
      ->excludes(json);
  options
      .flag("--protocol", command.protocol,
            "Answer each line of standard input at once, as a machine under check does")
      ->excludes(trace, json, "FILE", "--expression");
  options.app()->parse_complete_callback([options, &command] { settleCases(options, command); });
  return options.app();
}

CLI::App* define(CLI::App& app, ConvertCommand& command) {
  Options options(app, "convert", "Write values in another syntax, or draw them",
                  "  closurecheck convert --to named cases.txt\n"
                  "  closurecheck convert '<\\1, [<0, []>]>' --to dot | dot -Tsvg > closure.svg");
  options.source(command.source);
  options.text("--to", "SYNTAX|same|dot", answerSyntaxHelp + "; dot draws it",
               [&command](const std::string& given) {
                 command.dot = given == "dot";
                 if (!command.dot) command.syntax = readAnswerSyntax("--to", given);
               });
  options.choice<Cases>("--cases", {"closures", "programs"}, command.cases,
                        "What the input holds (default closures)");
  options.flag("--indented", command.indented, "Lay a program out on several lines")
      ->excludes("--to");
  options.dialect(command.dialect)->excludes("--to", "--indented");
  options.app()->parse_complete_callback([options, &command] {
    if (command.dialect && options.app()->count("--cases") == 0) command.cases = Cases::Programs;
    if (command.cases != Cases::Programs)
      options.refuse({"--dialect"}, "is an option for programs");
  });
  return options.app();
}

void addOptionsOfCheck(Options& options, CheckCommand& command) {
  options.machine("A reference machine, in place of -- COMMAND ARG...",
                  [&command](AnyReference machine) { command.machine = machine; });
  for (const detail::Option& row : detail::checkOptionTable()) {
    const auto store = [&](const std::string& text) {
      row.read(command.options, text);
      command.given[row.flag] = text;
    };
    const auto turn = [=](std::int64_t times) {
      if (times > 0) store("");
    };
    CLI::Option* option = row.valueName.empty()
                              ? options.app()->add_flag_function(row.flag, turn, row.help)
                              : options.text(row.flag, row.valueName, row.help, store);
    if (!row.excludes.empty()) option->excludes(row.excludes);
  }
  options.word("--json", "FILE", command.json, "Write a JSON report; - for standard output");
  options.word("--junit", "FILE", command.junit, "Write a JUnit report");
  options.word("--program", "FILE", command.standalone,
               "Save a counterexample's source in this new file");
}

CLI::App* define(CLI::App& app, CheckCommand& command) {
  Options options(
      app, "check",
      "Check a machine against naive beta-reduction, or against the interpreter of programs",
      "  closurecheck check --strategy whnf -- python3 krivine.py\n"
      "  closurecheck check --cases programs --syntax json -- python3 vm.py\n"
      "  closurecheck check --dialect lua -- luajit\n"
      "  closurecheck check --machine u --tests 10000\n"
      "  closurecheck check    # every law, on every reference machine");
  addOptionsOfCheck(options, command);
  return options.app();
}

CLI::App* define(CLI::App& app, ShrinkCommand& command) {
  Options options(app, "shrink", "Make a failing term, closure or program of your own small",
                  "  closurecheck shrink big.lam --strategy whnf -- python3 krivine.py\n"
                  "  closurecheck shrink program.txt --dialect lua\n"
                  "  closurecheck shrink big.lam --still-fails ./crashes.sh");
  options.word("FILE", "", command.source.operand, "A file with one case; - for standard input")
      ->required();
  options.word(
      "--still-fails", "COMMAND", command.stillFails,
      "Use no oracle: this shell command gets a candidate's path, and exits with 0 if it fails");
  options.flag("--compact", command.source.compact,
               "Read each letter as a name, and each digit as an index");
  options.syntax("--from", command.source.syntax, "Syntax of the file (default: recognised)");
  addOptionsOfCheck(options, command.check);
  options.app()->parse_complete_callback([options] {
    options.refuse({"--replay", "--keep-going", "--known", "--shard"}, "is no option of shrink");
  });
  return options.app();
}

CLI::App* define(CLI::App& app, DetectCommand& command) {
  Options options(app, "detect", "Work out the options of check that fit -- COMMAND ARG...",
                  "  closurecheck detect -- python3 krivine.py\n"
                  "  closurecheck detect --draft mine.toml -- ./repl");
  options.word("--draft", "FILE", command.draft,
               "If the command needs a dialect, write it to this new file");
  options.value("--start-timeout", "SECONDS", command.options.startTimeout, readNumber,
                "For the first answer (default 10)");
  return options.app();
}

CLI::App* define(CLI::App& app, DialectCommand& command) {
  Options options(app, "dialect", "List the built-in dialects, or print one",
                  "  closurecheck dialect\n"
                  "  closurecheck dialect lua > mine.toml");
  options.word("NAME", "", command.name, "The dialect to print");
  return options.app();
}

CLI::App* define(CLI::App& app, StatsCommand& command) {
  Options options(
      app, "stats", "Measure what machines cost on average",
      "  closurecheck stats --machine krivine --size 1..8 --exhaustive\n"
      "  closurecheck stats --machine krivine,u --closed --size 10..100:10 --html cost.html");
  options.family(command.options.family);
  options
      .text("--machine", "NAME,...", "Among " + joined(namesOf(allReferences), ", "),
            [&command](const std::string& given) {
              for (const std::string& one : splitAt(',', given)) {
                command.machines.push_back(
                    allReferences.at(readChoice("--machine", one, namesOf(allReferences))));
              }
            })
      ->required()
      ->delimiter(',')
      ->multi_option_policy(CLI::MultiOptionPolicy::Join);
  options.value("--size", "N|A..B[:STEP],...", command.sizes, readSizes, "The natural sizes")
      ->required();
  options.strategy(command.options.strategy, "Default: each machine's own");
  CLI::Option* count = options.whole("--count", command.options.count,
                                     "Cases to sample at each size (default 10000)");
  CLI::Option* generator =
      options
          .text("--generator", "uniform|live,...", "Where cases come from (default uniform)",
                [&command](const std::string& given) {
                  for (const std::string& one : splitAt(',', given)) {
                    command.populations.push_back(
                        readChoice("--generator", one, {"uniform", "live"}) == 0
                            ? Population::Uniform
                            : Population::Live);
                  }
                })
          ->delimiter(',')
          ->multi_option_policy(CLI::MultiOptionPolicy::Join);
  options.app()
      ->add_flag_callback(
          "--exhaustive", [&command] { command.populations = {Population::Exhaustive}; },
          "Run every value of each size")
      ->excludes(count, generator);
  options.whole("--seed", command.options.seed, "One seed gives one result (default 0)");
  options.jobs(command.options.jobs, "Threads (default: all cores)");
  options.limits(command.options.limits);
  options.word("--json", "FILE", command.json, "Write JSON; - for standard output");
  options.word("--csv", "FILE", command.csv, "Write CSV");
  options.word("--html", "FILE", command.html, "Write a page with plots");
  return options.app();
}

bool takesCommand(const std::string& subcommand) {
  return subcommand == "check" || subcommand == "shrink" || subcommand == "detect";
}

OptionUsage usageOf(const CLI::Option& option) {
  OptionUsage usage{{},
                    option.get_items_expected_max() > 0 ? option.get_type_name() : "",
                    option.get_description()};
  for (const std::string& letter : option.get_snames()) usage.flags.push_back("-" + letter);
  for (const std::string& word : option.get_lnames()) usage.flags.push_back("--" + word);
  if (usage.flags.empty() && usage.valueName.empty()) usage.valueName = option.get_name();
  for (const std::string& value :
       splitAt('|', usage.valueName.substr(0, usage.valueName.find(",...")))) {
    std::vector<std::string> choices;
    if (value == "FILE") usage.takesFile = true;
    if (value == "SYNTAX") choices = detail::syntaxNames();
    if (value == "FEATURE") choices = namesOf(programs::allFeatures);
    if (value == "NAME")
      choices = usage.flags == std::vector<std::string>{"--machine"} ? namesOf(allReferences)
                                                                     : builtInDialects();
    if (!value.empty() && value[0] >= 'a') choices = {value};
    usage.choices.insert(usage.choices.end(), choices.begin(), choices.end());
  }
  return usage;
}

Usage usageOf(const CLI::App& app) {
  Usage usage{CLOSURECHECK_VERSION};
  for (const CLI::App* part : app.get_subcommands({})) {
    const std::string footer = part->get_footer();
    SubcommandUsage subcommand{part->get_name(),
                               part->get_description(),
                               footer.substr(footer.find('\n') + 1),
                               {},
                               takesCommand(part->get_name())};
    for (const CLI::Option* option : part->get_options())
      subcommand.options.push_back(usageOf(*option));
    usage.subcommands.push_back(subcommand);
  }
  return usage;
}

void defineDocuments(CLI::App& app, std::optional<Command>& chosen) {
  Options(app, "manual", "Print the manual page", "  closurecheck manual | man -l -")
      .app()
      ->callback([&] { chosen = ShowCommand{manualPage(usageOf(app))}; });
  Options completion(
      app, "completion", "Print a shell's completion script",
      "  mkdir -p ~/.local/share/bash-completion/completions\n"
      "  closurecheck completion bash > ~/.local/share/bash-completion/completions/closurecheck");
  completion
      .text("SHELL", "bash|zsh|fish", "The shell",
            [&](const std::string& given) {
              const auto shell =
                  static_cast<Shell>(readChoice("completion", given, {"bash", "zsh", "fish"}));
              chosen = ShowCommand{completionScript(usageOf(app), shell)};
            })
      ->required();
}

}  // namespace

Command parseArguments(const std::vector<std::string>& words) {
  CLI::App app("Property-based testing for abstract machines of the lambda calculus.",
               "closurecheck");
  app.set_version_flag("--version", "closurecheck " CLOSURECHECK_VERSION);
  app.require_subcommand(0, 1);
  app.formatter(std::make_shared<HelpFormatter>());
  app.get_formatter()->column_width(28);

  std::tuple<CountCommand, EnumerateCommand, SampleCommand, EvalCommand, ConvertCommand,
             CheckCommand, ShrinkCommand, DetectCommand, DialectCommand, StatsCommand>
      commands;
  std::optional<Command> chosen;
  const auto offer = [&](auto& command) {
    define(app, command)->callback([&] { chosen = command; });
  };
  std::apply([&](auto&... command) { (offer(command), ...); }, commands);
  defineDocuments(app, chosen);
  app.footer(
      "Examples:\n"
      "  closurecheck check --strategy whnf -- python3 krivine.py\n"
      "  closurecheck sample closure --closed --size 30\n"
      "  closurecheck eval --help\n\n"
      "Exit codes: 0 done or passed, 1 counterexample, 2 bad usage or input, 3 no verdict.");

  // What follows `--` is the machine's own command line.
  const auto end = words.size() > 1 && takesCommand(words[1])
                       ? std::find(words.begin(), words.end(), "--")
                       : words.end();
  auto& check = std::get<CheckCommand>(commands);
  check.program = words.at(0);
  if (end != words.end()) check.command.assign(end + 1, words.end());
  std::get<DetectCommand>(commands).command = check.command;
  std::get<ShrinkCommand>(commands).check = check;
  if (end != words.end() && check.command.empty())
    throw InvalidArgument("a command must follow --");
  const auto slip = [&] { return slipIn({words.begin() + 1, end}, usageOf(app)); };
  try {
    app.parse(std::vector<std::string>(std::make_reverse_iterator(end), words.rend() - 1));
  } catch (const CLI::CallForHelp&) {
    return ShowCommand{app.help()};
  } catch (const CLI::CallForVersion& version) {
    return ShowCommand{std::string(version.what()) + "\n"};
  } catch (const CLI::ParseError& error) {
    const std::string found = slip();
    throw InvalidArgument(found.empty() ? std::string(error.what()) + " (see --help)" : found);
  }
  if (!chosen) throw InvalidArgument(slip());
  return *chosen;
}

}  // namespace closurecheck::cli
