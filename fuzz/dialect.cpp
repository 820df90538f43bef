// Any bytes give a dialect, or a ParseError with its place. A dialect that writes programs does so
// in any of its idioms, or says which construct it lacks one for.

#include <closurecheck/options.h>

#include <cstdlib>

namespace cc = closurecheck;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t length) {
  const std::string text(bytes, bytes + length);
  // It could name any file of this computer.
  if (text.find("extends") != std::string::npos &&
      text.find_first_of("/\\", text.find("extends")) < text.find('\n', text.find("extends")))
    return 0;
  try {
    const cc::Dialect dialect = cc::Dialect::parse(text, "nowhere/fuzzed.toml");
    const cc::CheckOptions options = dialect.options();
    if (!dialect.writesPrograms()) return 0;
    cc::Random random(length);
    const cc::ProgramOptions drawn{.without = dialect.lacks(), .wideShare = 0};
    if (dialect.source({sampleProgram(drawn, random), sampleProgram(drawn, random)}, &random)
            .empty())
      std::abort();
  } catch (const cc::ParseError& error) {
    if (error.cause().empty() || error.position().line == 0) std::abort();
  }
  return 0;
}
