#include "programs.h"

#include <random>

#include "closurecheck/program_text.h"
#include "output.h"
#include "source.h"

namespace closurecheck::cli {
namespace {

using programs::Layout;

Layout layoutOf(const std::optional<Syntax>& syntax, bool isIndented) {
  if (syntax == Syntax{Notation::Json}) return Layout::Json;
  if (syntax != Syntax() && syntax != Syntax{Notation::Sexp})
    throw InvalidArgument("a program is written as sexp, which is the default, or as json");
  return isIndented ? Layout::Indented : Layout::Line;
}

programs::Output outputOf(const Program& program, const EvalCommand& command) {
  return run(command.programMachine, program, command.options.limits.fuel);
}

/// Trouble with one program is reported at its place, and does not hide the others.
Exit forEachProgram(
    const Source& source,
    const std::function<void(const Program&, const programs::VariableNames&)>& handle) {
  auto [text, file] = textOf(source);
  programs::Reader reader(std::move(text), file);
  Exit exit = Exit::Done;
  while (const std::optional<Program> program = reader.next()) {
    try {
      handle(*program, reader.names());
    } catch (const LimitExceeded& error) {
      complain(ParseError(file, reader.position(), messageOf(error)).what());
      if (exit == Exit::Done) exit = Exit::NoVerdict;
    } catch (const programs::RunError& error) {
      complain(ParseError(file, reader.position(), error.what()).what());
      exit = Exit::BadInput;
    }
  }
  return exit;
}

Exit sampleSource(const SampleCommand& command, ProgramOptions options, std::uint64_t seed) {
  const CheckOptions usual = command.dialect->options();
  options.without = options.without | usual.programs.without | command.dialect->lacks();
  std::vector<Program> drawn;
  for (std::uint64_t number = 0; number < command.count; ++number) {
    Random random(seed, number);
    drawn.push_back(sampleProgram(options, random));
  }
  Random ofIdioms(seed, command.count);
  write(command.dialect->source(drawn, &ofIdioms, command.uniqueNames || usual.uniqueNames));
  return Exit::Done;
}

}  // namespace

Exit samplePrograms(const SampleCommand& command) {
  const Layout layout = layoutOf(command.syntax, command.indented);
  ProgramOptions options = command.programs.value();
  // A wide part would be far past the size that was asked for.
  options.wideShare = 0;
  const std::uint64_t seed = command.seed ? *command.seed : std::random_device()();
  if (command.dialect) return sampleSource(command, options, seed);
  for (std::uint64_t number = 0; number < command.count; ++number) {
    Random random(seed, number);
    const Program program = sampleProgram(options, random);
    const bool shadows = !command.uniqueNames && random.flip();
    writeLine(shadows ? print(program, layout, programs::shadowingNames(program))
                      : print(program, layout));
  }
  return Exit::Done;
}

Exit evaluatePrograms(const EvalCommand& command) {
  return forEachProgram(command.source,
                        [&](const Program& program, const programs::VariableNames&) {
                          writeLine(programs::textOf(outputOf(program, command)));
                        });
}

Exit convertPrograms(const ConvertCommand& command) {
  if (command.dialect) {
    const auto [text, file] = textOf(command.source);
    write(command.dialect->sourceOfText(text, file));
    return Exit::Done;
  }
  const Layout layout = layoutOf(command.dot ? std::nullopt : command.syntax, command.indented);
  return forEachProgram(command.source,
                        [&](const Program& program, const programs::VariableNames& names) {
                          writeLine(print(program, layout, names));
                        });
}

std::string answerToProgram(const std::string& line, const EvalCommand& command) {
  const programs::Output output = outputOf(programs::Reader(line, "<stdin>").only(), command);
  return output.empty() ? "[]" : programs::textOf(output);
}

}  // namespace closurecheck::cli
