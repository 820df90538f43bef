#include "leaps.h"

#include "program_candidates.h"

namespace closurecheck::programs::detail {

/// Every stop of some random walks that is smaller than the start, each from its end. Numbers would
/// take a group each to lower, so the least of those come too.
std::vector<Program> leapsFrom(const Program& start, Features without, std::size_t share) {
  constexpr std::size_t longestWalk = 10;
  Random random(start.hash());
  const ProgramCandidates first(start, without, {});
  std::vector<Program> stops;
  for (Size total = 0; total < share * start.size();) {
    std::optional<Program> stop = first.any(random);
    if (!stop) break;
    for (std::size_t moves = 1; stop; ++moves) {
      total += stop->size();
      if (stop->size() < start.size()) stops.push_back(*stop);
      stop = moves < longestWalk ? ProgramCandidates(*stop, without, {}).any(random) : std::nullopt;
    }
  }
  std::vector<Program> leaps = first.withLeastNumbers();
  leaps.insert(leaps.end(), stops.rbegin(), stops.rend());
  return leaps;
}

}  // namespace closurecheck::programs::detail
