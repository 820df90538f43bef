#include "symptom.h"

#include <cctype>

#include "codec/diagnostics.h"
#include "marks.h"

namespace closurecheck::detail {
namespace {

/// Below this depth a signal is a fault of memory, not a stack that is full.
constexpr Size depthOfOverflow = 1000;

}  // namespace

bool mayBeLimit(const Trial& trial, const Plan& plan) {
  if (!trial.failed() || trial.asked.isStored() || trial.failedAs(FailureKind::Wrong)) return false;
  const Extent extent = extentOf(trial, plan);
  if (trial.failure().sign == Failed::Sign::Fatal)
    return extent[Dimension::Depth] >= depthOfOverflow;
  return trial.failure().sign == Failed::Sign::None && extent.isLarge();
}

std::string complaintOf(const Trial& failed) {
  const std::string& problem = failed.failure().problem;
  if (failed.failedAs(FailureKind::Timeout)) return problem.substr(0, problem.find(';'));
  std::string_view named =
      failed.failedAs(FailureKind::Crash) ? lineNamingError(failed.reply.standardError) : "";
  if (failed.failedAs(FailureKind::Crash) && named.empty())
    named = lastLineOf(failed.reply.standardError);
  return named.empty() ? problem : std::string(named);
}

std::string symptomOf(const Trial& failed) {
  // The end of a message tends to quote the case or the place.
  constexpr std::size_t lettersThatCount = 20;
  std::string symptom;
  if (failed.failedAs(FailureKind::Error) || failed.failedAs(FailureKind::Crash)) {
    for (const unsigned char letter : complaintOf(failed)) {
      if (std::isalpha(letter) != 0 && symptom.size() < lettersThatCount)
        symptom += static_cast<char>(letter);
    }
  }
  return symptom.append(name(failed.failure().kind));
}

}  // namespace closurecheck::detail
