#include <csignal>
#include <new>

#include "commands.h"
#include "output.h"

namespace closurecheck::cli {

Exit execute(const ShowCommand& command) {
  write(command.text);
  return Exit::Done;
}

namespace {

Exit runProgram(const std::vector<std::string>& words) {
  try {
    const Exit exit =
        std::visit([](const auto& command) { return execute(command); }, parseArguments(words));
    flushOutput();
    return exit;
  } catch (const ReaderGone&) {
    // As with `| head`: the reader has all it wants, so there is nothing to explain.
  } catch (const std::bad_alloc&) {
    complain("out of memory: the system's memory limit was reached; lower --size or --max-memory");
  } catch (const std::exception& error) {
    complain(error.what());
  }
  return Exit::BadInput;
}

}  // namespace
}  // namespace closurecheck::cli

int main(int count, char** words) {
  // A failed write is then an error that we can report.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  return static_cast<int>(closurecheck::cli::runProgram({words, words + count}));
}
