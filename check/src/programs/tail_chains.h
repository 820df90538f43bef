#pragma once

// A stack that grows on demand has room for any drawn chain of tail calls, so where those are
// demanded, a run also has the longest chains that the oracle can follow.

#include "closurecheck/detail/program_drafts.h"
#include "closurecheck/program_sampling.h"
#include "closurecheck/program_text.h"

namespace closurecheck::detail {

/// It follows the first round of wide programs.
inline constexpr std::uint64_t firstSlotOfChain = 96;
inline constexpr std::array<std::string_view, 2> farChains{
    "(program (rec (a (fun (b) (choose (< b 1) 0 (call a (- b 1)))))) (emit (call a 900000)))",
    "(program (rec (a (fun (b) (if (< 0 b) (then (return (call c (- b 1)))) (else)) 0))"
    " (c (fun (d) (call a d)))) (emit (call a 550000)))"};

/// The calls of the shorter one.
inline constexpr std::uint64_t callsOfFarChain = 900'000;

/// Whether a run with these options has such chains.
inline bool hasFarChains(const ProgramOptions& options) {
  return options.tailCalls && options.wideShare > 0 &&
         !programs::detail::withDependants(options.without).has(programs::Feature::Recursion);
}

/// The one that takes this slot, if any does.
inline std::optional<Program> farChainAt(std::uint64_t slot, const ProgramOptions& options) {
  if (slot < firstSlotOfChain || slot >= firstSlotOfChain + farChains.size() ||
      !hasFarChains(options))
    return std::nullopt;
  Program chain = parseProgram(farChains.at(slot - firstSlotOfChain));
  if (!(chain.features() & programs::detail::leftOutBy(options)).empty()) return std::nullopt;
  return chain;
}

}  // namespace closurecheck::detail
