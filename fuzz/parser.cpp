// Every parser, chosen by the first byte: any bytes give values or a ParseError, and each value
// that is read survives a round trip through every notation.

#include <closurecheck/parse.h>
#include <closurecheck/print.h>

#include <cstdlib>

namespace cc = closurecheck;

namespace {

void requireRoundTrips(const cc::Value& value) {
  for (const cc::Notation notation : cc::allNotations) {
    // Binary lambda calculus writes indices in unary.
    if (notation == cc::Notation::Blc && cc::naturalSize(value) > 10'000) continue;
    if (cc::parseValue(cc::print(value, {notation, 1}), {notation, 1}) != value) std::abort();
  }
}

/// One choice is no notation, which leaves it to be recognised. FUZZ_PARSER fixes the choice, so
/// that a long run can give each parser the same time.
std::size_t parserFor(std::uint8_t firstByte) {
  static const char* const fixed = std::getenv("FUZZ_PARSER");
  return (fixed != nullptr ? std::strtoul(fixed, nullptr, 10) : firstByte) %
         (cc::allNotations.size() + 1);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t length) {
  if (length == 0) return 0;
  const std::size_t choice = parserFor(bytes[0]);
  cc::FreeNames names;
  cc::Wording wording;
  const cc::ParseOptions options{
      .notation = choice > 0 ? std::optional(cc::allNotations.at(choice - 1)) : std::nullopt,
      .indexBase = length % 7 == 0 ? 1U : 0U,
      .compact = length % 5 == 0,
      .freeNames = length % 3 == 0 ? &names : nullptr,
      .wording = &wording,
      .onAmbiguity = [](const cc::Ambiguity& found) {
        if (found.taken.empty()) std::abort();
      }};
  std::vector<cc::Value> values;
  try {
    cc::Reader reader(std::string(bytes + 1, bytes + length), options);
    while (const auto value = reader.next()) {
      values.push_back(*value);
      if (wording.syntax.notation == cc::Notation::Named &&
          cc::printAsWritten(*value, wording).empty())
        std::abort();
    }
  } catch (const cc::ParseError& error) {
    if (error.cause().empty() || error.position().line == 0) std::abort();
  }
  for (const cc::Value& value : values) requireRoundTrips(value);
  return 0;
}
