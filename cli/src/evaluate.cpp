// eval and convert.

#include <fmt/format.h>
#include <unistd.h>

#include "closurecheck/detail/runners/files.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "closurecheck/program_text.h"
#include "commands.h"
#include "json.h"
#include "output.h"
#include "programs.h"
#include "source.h"

namespace closurecheck::cli {
namespace {

/// Free variables keep their names, so binders take names that are not among those.
std::string printKeepingFree(const Value& value, Syntax syntax, const FreeNames& free) {
  if (syntax.notation != Notation::Named || free.empty()) return print(value, syntax);
  const auto unused = [](const std::set<std::string>& taken) {
    std::string fresh = "x";
    for (std::size_t number = taken.size(); taken.contains(fresh); ++number)
      fresh = fmt::format("x{}", number);
    return fresh;
  };
  return detail::withLambdas(print(value, Naming{free, unused}), syntax);
}

std::string answerText(const Term& answer, const Closure& question, const Wording& wording,
                       const EvalCommand& command) {
  return command.syntax ? printKeepingFree(answer, *command.syntax, wording.free)
                        : printAnswer(answer, question, wording);
}

void requireFinished(const MachineRun& run, const Limits& limits) {
  if (!run.finished()) throw LimitExceeded(*run.stoppedBy, describe(*run.stoppedBy, limits));
}

std::string countNote(const MachineRun& run, const EvalCommand& command) {
  return command.steps ? fmt::format(" -- beta {}", run.betaSteps) : "";
}

std::string answerToClosure(const std::string& line, const EvalCommand& command) {
  refuseProgram(line);
  Wording wording;
  ParseOptions options = parseOptionsOf(command.source);
  options.freeNames = &wording.free;
  // Only `--to same` needs the names of binders, and a check sends thousands of lines.
  if (!command.syntax) options.wording = &wording;
  const Closure question = parseClosure(line, options);
  const MachineRun result = run(command.machine, question, command.options);
  requireFinished(result, command.options.limits);
  return answerText(result.term, question, wording, command) + countNote(result, command);
}

Exit answerLines(const EvalCommand& command) {
  for (detail::LineReader lines(STDIN_FILENO);; flushOutput()) {
    try {
      const std::optional<std::string> line = lines.next();
      if (!line) return Exit::Done;
      const bool isProgram = command.cases == Cases::Programs ||
                             (command.cases == Cases::All && programs::looksLikeProgram(*line));
      writeLine(isProgram ? answerToProgram(*line, command) : answerToClosure(*line, command));
    } catch (const LimitExceeded& error) {
      writeLine(fmt::format("? {}", messageOf(error)));
    } catch (const ParseError& error) {
      writeLine(fmt::format("! {}", error.what()));
    } catch (const programs::RunError& error) {
      writeLine(fmt::format("! {}", error.what()));
    } catch (const InvalidArgument& error) {
      writeLine(fmt::format("! {}", error.what()));
    }
  }
}

}  // namespace

Exit execute(const EvalCommand& command) {
  // A strategy that the machine lacks is bad usage, whatever the input holds.
  strategyFor(command.machine, command.options.strategy);
  if (command.protocol) return answerLines(command);
  if (command.cases == Cases::Programs) return evaluatePrograms(command);
  RunOptions options = command.options;
  options.traceWidth = std::clamp<std::size_t>(options.traceWidth, 4, longestText);
  if (command.trace) {
    options.trace = [&](const TraceLine& line) {
      writeLine(command.json ? toJson(line)
                             : fmt::format("{:>5}  {:<8}  {}", line.number, line.rule, line.state));
    };
  }
  return forEachValue(
      command.source, !command.syntax, [&](const Value& value, const Wording& wording) {
        const Closure question = toClosure(value);
        const MachineRun result = run(command.machine, question, options);
        const std::string text =
            result.finished() ? answerText(result.term, question, wording, command) : "";
        if (command.json) writeLine(toJson(result, command.machine, options, text));
        requireFinished(result, options.limits);
        if (!command.json) writeLine(text + countNote(result, command));
      });
}

Exit execute(const ConvertCommand& command) {
  if (command.cases == Cases::Programs) return convertPrograms(command);
  if (command.indented) throw InvalidArgument("--indented needs --cases programs");
  return forEachValue(
      command.source, !command.syntax, [&](const Value& value, const Wording& wording) {
        if (command.dot) return write(toDot(value));
        writeLine(command.syntax ? printKeepingFree(value, *command.syntax, wording.free)
                                 : printAsWritten(value, wording));
      });
}

}  // namespace closurecheck::cli
