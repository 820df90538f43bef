#include "closurecheck/wording.h"

#include "abstractions.h"
#include "printer.h"

namespace closurecheck {
namespace {

std::string printWithNames(const Value& value, const Wording& wording,
                           const std::vector<std::string>& names) {
  std::size_t next = 0;
  const Naming naming{wording.free, [&](const std::set<std::string>& taken) {
                        const bool isKnown = next < names.size() && !names[next].empty();
                        std::string name = isKnown ? names[next] : "x";
                        ++next;
                        // Only the languages of mathematics and ML allow a prime.
                        const bool isProgram = wording.style >= LambdaStyle::JavaScript;
                        while (taken.contains(name)) name += isProgram ? '_' : '\'';
                        return name;
                      }};
  return detail::printWhole(value, wording.syntax, &naming, wording.style);
}

}  // namespace

std::string printAsWritten(const Value& value, const Wording& wording) {
  return printWithNames(value, wording, wording.bound);
}

std::string printAnswer(const Term& answer, const Closure& question, const Wording& wording) {
  if (wording.syntax.notation != Notation::Named) return printWithNames(answer, wording, {});
  return printWithNames(answer, wording, detail::inheritedNames(answer, question, wording.bound));
}

}  // namespace closurecheck
