#include <fmt/format.h>

#include "commands.h"
#include "output.h"

namespace closurecheck::cli {

Exit execute(const DialectCommand& command) {
  if (command.name) {
    write(builtInDialectFile(*command.name));
    return Exit::Done;
  }
  for (const std::string& known : builtInDialects())
    writeLine(fmt::format("{:<12}{}", known, Dialect::load(known).description()));
  return Exit::Done;
}

}  // namespace closurecheck::cli
