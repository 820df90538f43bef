#include "codec/protocol.h"

#include <algorithm>
#include <cstdio>

#include "closurecheck/detail/files.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"

namespace closurecheck::detail {
namespace {

std::string lineOf(const Reply& reply) {
  if (reply.term) return print(*reply.term);
  if (!reply.failure) return "?";
  std::string line = "!" + reply.problem;
  std::replace(line.begin(), line.end(), '\n', ' ');
  return line;
}

}  // namespace

Reply readAnswer(const std::string& line, const Case& asked, const Wire& wire) {
  if (line[0] == '?') return {};
  if (line[0] == '!') {
    const std::size_t start = std::min(line.find_first_not_of(' ', 1), line.size());
    return {.failure = FailureKind::Error, .problem = cut(line.substr(start), 1000)};
  }
  const Syntax syntax = wire.answers;
  // A name that the case did not have gets an index past all of its own, and so is wrong.
  FreeNames names = asked.freeNames;
  if (syntax.notation == Notation::Named) names.emplace(asked.closure.openness(), "");
  try {
    return replyOf(parseClosure(line, {.notation = syntax.notation,
                                       .indexBase = syntax.indexBase,
                                       .file = "answer",
                                       .freeNames = &names}));
  } catch (const ParseError& error) {
    return {.failure = FailureKind::Unreadable,
            .problem = "answered " + cut(line, 300) + "\nwhich is not " + name(syntax) +
                       " text: at column " + std::to_string(error.position().column) + ", " +
                       error.cause()};
  }
}

void serve(const MachineFunction& machine, int input, int output) {
  std::FILE* cases = fdopen(input, "r");
  char* line = nullptr;
  std::size_t capacity = 0;
  while (getline(&line, &capacity, cases) > 0) {
    const Reply reply = callMachine(machine, parseClosure(line));
    std::fflush(stdout);
    if (!writeAll(output, lineOf(reply) + '\n')) return;
  }
}

}  // namespace closurecheck::detail
