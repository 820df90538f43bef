#pragma once

// What a failure needs, as far as the answers to its candidates tell. Each thing that a program has
// gets odds of being needed. They fall when a candidate fails without it, and rise when one passes.

#include <cstdint>
#include <map>
#include <vector>

#include "closurecheck/detail/execution.h"
#include "closurecheck/random.h"

namespace closurecheck::programs::detail {

/// Something that a failure may need.
struct Mark {
  enum class Sort { Node, Number, Event, Tag, TagWithUse } sort;
  std::uint64_t which;

  friend auto operator<=>(const Mark& a, const Mark& b) = default;
};
/// In order, and each once.
using Marks = std::vector<Mark>;

/// Gives each node a tag of its own, by which it is known again in the candidates.
class NodeNumbers {
 public:
  /// For the first program, whose tags are the caller's.
  Program numbered(const Program& program);
  /// For a candidate, of which only the nodes that a move has made lack a number.
  Program renumbered(const Program& candidate);
  /// With the caller's tags.
  Program restored(const Program& candidate) const;

  Marks marksOf(const Program& candidate, const Execution& run) const;

 private:
  std::uint32_t numberFor(std::uint32_t callersTag);

  /// By number. A node without a number has no tag.
  std::vector<std::uint32_t> callersTags_{0};
};

class Needs {
 public:
  /// These take the marks that a candidate has lost.
  void noteFailureWithout(const Marks& lost);
  void notePassWithout(const Marks& lost);
  double oddsOfFailureWithout(const Marks& lost) const;

  /// Takes each by its odds.
  Marks guessAmong(Marks marks, Random& random) const;

 private:
  double oddsOf(const Mark& mark) const;

  std::map<Mark, double> odds_;
};

}  // namespace closurecheck::programs::detail
