// eval and convert.

#include <fmt/core.h>
#include <unistd.h>

#include "closurecheck/detail/files.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "commands.h"
#include "json.h"
#include "output.h"

namespace closurecheck::cli {
namespace {

ParseOptions parseOptionsOf(const Source& source) {
  ParseOptions options{.file = source.file == "-" ? "<stdin>" : source.file};
  if (source.syntax) options.notation = source.syntax->notation;
  if (source.syntax) options.indexBase = source.syntax->indexBase;
  return options;
}

/// Handles each value. Trouble with one is reported at its place, and does not hide the others.
Exit forEachValue(const Source& source, const std::function<void(const Value&)>& handle) {
  const ParseOptions options = parseOptionsOf(source);
  Reader reader(source.file == "-" ? detail::readAll(STDIN_FILENO, "standard input")
                                   : detail::readFile(source.file),
                options);
  Exit exit = Exit::Done;
  const auto report = [&](const Error& error, Exit cause) {
    complain(ParseError(options.file, reader.position(), error.what()).what());
    if (exit != Exit::BadInput) exit = cause;
  };
  while (const std::optional<Value> value = reader.next()) {
    try {
      handle(*value);
    } catch (const LimitExceeded& error) {
      report(error, error.limit() == Limit::Fixed ? Exit::BadInput : Exit::NoVerdict);
    } catch (const InvalidArgument& error) {
      report(error, Exit::BadInput);
    }
  }
  return exit;
}

const Term& resultOf(const MachineRun& run, const Limits& limits) {
  if (!run.finished()) throw LimitExceeded(*run.stoppedBy, describe(*run.stoppedBy, limits));
  return run.term;
}

std::string countNote(const MachineRun& run, const EvalCommand& command) {
  return command.steps ? fmt::format(" -- beta {}", run.betaSteps) : "";
}

Exit answerLines(const EvalCommand& command) {
  for (detail::LineReader lines(STDIN_FILENO);; flushOutput()) {
    try {
      const std::optional<std::string> line = lines.next();
      if (!line) return Exit::Done;
      FreeNames names;
      ParseOptions options = parseOptionsOf(command.source);
      options.freeNames = &names;
      const MachineRun result = run(command.machine, parseClosure(*line, options), command.options);
      const Term& term = resultOf(result, command.options.limits);
      const auto unused = [](const std::set<std::string>& taken) {
        std::string fresh = "x";
        for (std::size_t number = taken.size(); taken.contains(fresh); ++number)
          fresh = fmt::format("x{}", number);
        return fresh;
      };
      const bool keepsNames = command.syntax.notation == Notation::Named && !names.empty();
      writeLine((keepsNames ? detail::spelled(print(term, Naming{names, unused}), command.syntax)
                            : print(term, command.syntax)) +
                countNote(result, command));
    } catch (const LimitExceeded& error) {
      writeLine(fmt::format("? {}", error.what()));
    } catch (const ParseError& error) {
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
  RunOptions options = command.options;
  options.traceWidth = std::clamp<std::size_t>(options.traceWidth, 4, longestText);
  if (command.trace) {
    options.trace = [&](const TraceLine& line) {
      writeLine(command.json ? toJson(line)
                             : fmt::format("{:>5}  {:<8}  {}", line.number, line.rule, line.state));
    };
  }
  return forEachValue(command.source, [&](const Value& value) {
    const MachineRun result = run(command.machine, toClosure(value), options);
    if (command.json) writeLine(toJson(result, command.machine, options, command.syntax));
    const Term& term = resultOf(result, options.limits);
    if (!command.json) writeLine(print(term, command.syntax) + countNote(result, command));
  });
}

Exit execute(const ConvertCommand& command) {
  return forEachValue(command.source, [&](const Value& value) {
    if (command.dot) return write(toDot(value));
    writeLine(print(value, command.syntax));
  });
}

}  // namespace closurecheck::cli
