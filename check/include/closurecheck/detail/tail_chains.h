#pragma once

// A stack that grows on demand has room for any drawn chain of tail calls, so where those are
// demanded, a run also has the longest chains that the oracle can follow.

#include "closurecheck/detail/program_drafts.h"
#include "closurecheck/program_sampling.h"
#include "closurecheck/program_text.h"

namespace closurecheck::detail {

/// It follows the first round of wide programs.
inline constexpr std::uint64_t firstSlotOfChain = 96;
struct TailChain {
  /// Its text, up to the number of rounds.
  std::string_view start;
  std::uint64_t rounds;

  Program withRounds(std::uint64_t count) const {
    return parseProgram(std::string(start) + std::to_string(count) + ")))");
  }

  /// Each round costs the same, so two short runs tell what the long one would. That one would take
  /// the oracle longer than ten thousand other programs.
  programs::detail::Execution runWithRounds(std::uint64_t count) const {
    using programs::detail::Execution;
    constexpr std::uint64_t few = 2;
    const Execution shorter = programs::detail::execute(withRounds(few));
    Execution run = programs::detail::execute(withRounds(few + 1));
    for (const auto total : {&Execution::steps, &Execution::calls, &Execution::framesWithTailCalls})
      run.*total += (run.*total - shorter.*total) * (count - few - 1);
    return run;
  }
};

inline constexpr std::array farChains{
    TailChain{"(program (rec (a (fun (b) (choose (< b 1) 0 (call a (- b 1)))))) (emit (call a ",
              900'000},
    TailChain{"(program (rec (a (fun (b) (if (< 0 b) (then (return (call c (- b 1)))) (else)) 0))"
              " (c (fun (d) (call a d)))) (emit (call a ",
              550'000}};

/// The calls of the shorter one.
inline constexpr std::uint64_t callsOfFarChain = 900'000;

/// Whether a run with these options has such chains.
inline bool hasFarChains(const ProgramOptions& options) {
  return options.tailCalls && options.wideShare > 0 &&
         !programs::detail::withDependants(options.without).has(programs::Feature::Recursion);
}

/// The one that takes this slot, if any does.
inline std::optional<programs::detail::Sample> farChainAt(std::uint64_t slot,
                                                          const ProgramOptions& options) {
  if (slot < firstSlotOfChain || slot >= firstSlotOfChain + farChains.size() ||
      !hasFarChains(options))
    return std::nullopt;
  const TailChain& chain = farChains.at(slot - firstSlotOfChain);
  Program program = chain.withRounds(chain.rounds);
  if (!(program.features() & programs::detail::leftOutBy(options)).empty()) return std::nullopt;
  return programs::detail::Sample{std::move(program), chain.runWithRounds(chain.rounds)};
}

}  // namespace closurecheck::detail
