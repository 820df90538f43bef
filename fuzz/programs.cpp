// Any bytes give programs or a ParseError. Each program survives a round trip through every layout,
// and all three machines end it in the same way.

#include <closurecheck/program_machines.h>
#include <closurecheck/program_text.h>

#include <cstdlib>

namespace cc = closurecheck;

namespace {

/// Nothing if it reaches a limit, which each machine does at its own time.
std::optional<std::string> endingOf(cc::programs::Reference machine, const cc::Program& program) {
  constexpr std::uint64_t fuel = 3'000;
  try {
    return cc::programs::textOf(run(machine, program, fuel));
  } catch (const cc::programs::RunError& error) {
    if (std::string_view(error.what()).find("type") != std::string_view::npos) std::abort();
    return "error";
  } catch (const cc::LimitExceeded&) {
    return std::nullopt;
  }
}

void examineProgram(const cc::Program& program, const cc::programs::VariableNames& names) {
  using cc::programs::Layout;
  for (const Layout layout : {Layout::Line, Layout::Indented, Layout::Json}) {
    for (const auto& chosen : {names, cc::programs::shadowingNames(program)}) {
      if (cc::parseProgram(cc::print(program, layout, chosen)) != program) std::abort();
    }
  }
  const auto expected = endingOf(cc::programs::Reference::Interpreter, program);
  for (const auto machine : {cc::programs::Reference::Cesk, cc::programs::Reference::Flat}) {
    const auto actual = endingOf(machine, program);
    if (expected && actual && expected != actual) std::abort();
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t length) {
  std::vector<std::pair<cc::Program, cc::programs::VariableNames>> found;
  try {
    cc::programs::Reader reader(std::string(bytes, bytes + length));
    while (const auto program = reader.next()) found.emplace_back(*program, reader.names());
  } catch (const cc::ParseError& error) {
    if (error.cause().empty() || error.position().line == 0) std::abort();
  }
  for (const auto& [program, names] : found) examineProgram(program, names);
  return 0;
}
