// The comments at the end of the file of a counterexample.

#include <cctype>
#include <cstdint>

#include "closurecheck/detail/dialects/definition.h"

namespace closurecheck::detail {

namespace {

/// Text from a machine that can end no comment of any language.
std::string harmless(std::string text) {
  constexpr std::string_view signs = " _.,:;=<>()-";
  for (char& letter : text) {
    if (std::isalnum(static_cast<unsigned char>(letter)) == 0 &&
        signs.find(letter) == std::string_view::npos)
      letter = '?';
  }
  return text;
}

constexpr std::string_view sealLead = "Written by closurecheck, with the checksum ";

std::string sealFor(std::string_view file) {
  std::uint64_t checksum = 0;
  for (const unsigned char byte : file) checksum = mix(checksum, byte);
  return std::string(sealLead) + std::to_string(static_cast<std::uint32_t>(checksum));
}

}  // namespace

std::string DialectDefinition::notesOn(const std::string& shouldPrint,
                                       const std::string& prints) const {
  if (!comment) return "";
  return comment->filled("Should print  " + shouldPrint) + "\n" +
         comment->filled("Prints        " + harmless(prints)) + "\n";
}

std::string DialectDefinition::sealOn(const std::string& file) const {
  return comment ? comment->filled(sealFor(file)) + "\n" : "";
}

bool isSealed(std::string text) {
  const std::size_t place = text.rfind(sealLead);
  if (place == std::string::npos) return false;
  const std::size_t start = text.rfind('\n', place) + 1;
  const std::string line = text.substr(start, text.find('\n', place) - start);
  text.erase(start, line.size() + 1);
  return line.find(sealFor(text)) != std::string::npos;
}

}  // namespace closurecheck::detail
