#include <fmt/format.h>

#include "closurecheck/detail/runners/files.h"
#include "commands.h"
#include "interruption.h"
#include "output.h"
#include "replay_command.h"

namespace closurecheck::cli {

Exit execute(const DetectCommand& command) {
  if (command.command.empty()) throw InvalidArgument("end the line with -- COMMAND ARG...");
  if (command.draft && detail::fileExists(*command.draft))
    throw InvalidArgument(*command.draft + " exists already; give --draft a new name");
  if (command.draft) detail::requireWritable(*command.draft);
  DetectOptions options = command.options;
  options.log = [](const std::string& line) { note(line + "\n"); };
  options.cancel = catchInterruptions();
  Detection found;
  try {
    found = detect(command.command, options);
  } catch (const Cancelled&) {
    endIfInterrupted();
  }
  if (!found.commandLine.empty()) {
    writeLine(found.commandLine);
    return Exit::Done;
  }
  const std::string lead = found.options ? "it needs a dialect, and this one fits"
                                         : "nothing fits; here is a dialect to fill in";
  if (!command.draft) {
    note(fmt::format("{} (--draft FILE writes it):\n\n{}", lead, found.draft));
    return Exit::NoVerdict;
  }
  detail::replaceFile(*command.draft, found.draft);
  note(fmt::format("{}: {}\n", lead, *command.draft));
  if (!found.options) return Exit::NoVerdict;
  writeLine(shellCommand({"--dialect", *command.draft}));
  return Exit::Done;
}

}  // namespace closurecheck::cli
