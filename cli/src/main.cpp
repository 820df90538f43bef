#include <gmp.h>

#include <csignal>
#include <cstdlib>
#include <new>

#include "commands.h"
#include "output.h"

namespace closurecheck::cli {

Exit execute(const ShowCommand& command) {
  write(command.text);
  return Exit::Done;
}

namespace {

constexpr std::string_view outOfMemory =
    "closurecheck: out of memory: the system's memory limit was reached; lower --size or "
    "--max-memory\n";

/// GMP allows no way back from a failed allocation, and by itself would abort.
void* allocatedOrExit(void* memory) {
  if (memory != nullptr) return memory;
  note(outOfMemory);
  std::_Exit(static_cast<int>(Exit::BadInput));
}

void guardNumberMemory() {
  mp_set_memory_functions([](std::size_t bytes) { return allocatedOrExit(std::malloc(bytes)); },
                          [](void* old, std::size_t /*oldBytes*/, std::size_t bytes) {
                            return allocatedOrExit(std::realloc(old, bytes));
                          },
                          nullptr);
}

Exit runProgram(const std::vector<std::string>& words) {
  try {
    const Exit exit =
        std::visit([](const auto& command) { return execute(command); }, parseArguments(words));
    flushOutput();
    return exit;
  } catch (const ReaderGone&) {
    // As with `| head`: the reader has all it wants, so there is nothing to explain.
  } catch (const std::bad_alloc&) {
    note(outOfMemory);
  } catch (const std::exception& error) {
    complain(messageOf(error));
  }
  return Exit::BadInput;
}

}  // namespace
}  // namespace closurecheck::cli

int main(int count, char** words) {
  // A failed write is then an error that we can report.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  closurecheck::cli::guardNumberMemory();
  return static_cast<int>(closurecheck::cli::runProgram({words, words + count}));
}
