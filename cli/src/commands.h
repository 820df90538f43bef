#pragma once

// Each subcommand as its arguments, and a function that carries it out and gives the exit code.

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "closurecheck/detect.h"
#include "closurecheck/options.h"
#include "closurecheck/program_machines.h"
#include "closurecheck/reference.h"
#include "closurecheck/sampling.h"
#include "closurecheck/stats.h"

namespace closurecheck::cli {

enum class Exit { Done = 0, Counterexample = 1, BadInput = 2, NoVerdict = 3 };

struct CountCommand {
  Family family;
  std::optional<Size> size;
  bool asymptotic = false;
};

struct EnumerateCommand {
  Family family;
  Size size = 0;
  Syntax syntax;
};

struct SampleCommand {
  Family family;
  Size size = 0;
  std::uint64_t count = 1;
  std::optional<std::uint64_t> seed;
  Generator generator = Generator::Uniform;
  SampleOptions options;
  Frequencies frequencies;
  Syntax syntax;
  /// Set if it draws programs.
  std::optional<ProgramOptions> programs;
  bool indented = false;
  bool uniqueNames = false;
  std::optional<Dialect> dialect;
};

/// Where values are read from.
struct Source {
  /// A file's name, or else a value.
  std::string operand = "-";
  std::optional<std::string> expression;
  std::optional<Syntax> syntax;
  bool compact = false;
};

struct EvalCommand {
  Source source;
  /// Empty for that of the question.
  std::optional<Syntax> syntax = Syntax();
  Reference machine = Reference::Beta;
  RunOptions options;
  bool trace = false;
  bool json = false;
  bool protocol = false;
  bool steps = false;
  Cases cases = Cases::Closures;
  programs::Reference programMachine = programs::Reference::Interpreter;
};

struct ConvertCommand {
  Source source;
  std::optional<Syntax> syntax = Syntax();
  bool dot = false;
  Cases cases = Cases::Closures;
  bool indented = false;
  std::optional<Dialect> dialect;
};

/// A reference machine for either kind of case.
using AnyReference = std::variant<Reference, programs::Reference>;

inline std::string_view nameOf(AnyReference machine) {
  return std::visit([](auto one) { return name(one); }, machine);
}

struct CheckCommand {
  CheckOptions options;
  /// The flags that set them, with their values.
  std::map<std::string, std::string> given;
  std::optional<AnyReference> machine;
  /// The words after `--`.
  std::vector<std::string> command;
  std::optional<std::string> json;
  std::optional<std::string> junit;
  std::optional<std::string> standalone;
  /// How this program was called, for the replay line.
  std::string program;

  bool statesStrategy() const { return given.contains("--strategy"); }
};

struct ShrinkCommand {
  /// Its file is the operand.
  Source source;
  std::optional<std::string> stillFails;
  CheckCommand check;
};

struct StatsCommand {
  StatsOptions options;
  std::vector<Reference> machines;
  std::vector<Population> populations;
  std::vector<Size> sizes;
  std::optional<std::string> json;
  std::optional<std::string> csv;
  std::optional<std::string> html;
};

struct DetectCommand {
  DetectOptions options;
  std::vector<std::string> command;
  std::optional<std::string> draft;
};

struct DialectCommand {
  std::optional<std::string> name;
};

/// Prints the help, the version, the manual page or a completion script.
struct ShowCommand {
  std::string text;
};

using Command = std::variant<ShowCommand, CountCommand, EnumerateCommand, SampleCommand,
                             EvalCommand, ConvertCommand, CheckCommand, ShrinkCommand,
                             DetectCommand, DialectCommand, StatsCommand>;

/// Throws InvalidArgument on bad usage.
Command parseArguments(const std::vector<std::string>& words);

Exit execute(const ShowCommand& command);
Exit execute(const CountCommand& command);
Exit execute(const EnumerateCommand& command);
Exit execute(const SampleCommand& command);
Exit execute(const EvalCommand& command);
Exit execute(const ConvertCommand& command);
Exit execute(const CheckCommand& given);
Exit execute(const ShrinkCommand& command);
Exit execute(const DetectCommand& command);
Exit execute(const DialectCommand& command);
Exit execute(const StatsCommand& command);

}  // namespace closurecheck::cli
