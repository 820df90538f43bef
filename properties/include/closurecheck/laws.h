#pragma once

// The laws of docs/calculus.md. Each takes the implementation to test, and by default tests
// our own. An implementation is run only on input where the oracle ends.

#include <functional>
#include <optional>

#include "closurecheck/law.h"
#include "closurecheck/machine_generators.h"
#include "closurecheck/program_machines.h"
#include "closurecheck/reference.h"
#include "closurecheck/u_machine.h"
#include "closurecheck/upsilon.h"

namespace closurecheck::laws {

/// Runs a machine to its end. A result with `stoppedBy` set makes the case inconclusive.
using Evaluator = std::function<Reduction(const Closure&)>;

/// Gives the next state, or nothing in a final state.
template <class State>
using Step = std::function<std::optional<State>(const State&)>;

/// Contracts one redex, numbered as by `step(const UpsilonTerm&, ...)`.
using Rewriter = std::function<UpsilonTerm(const UpsilonTerm&, std::uint64_t redex, UpsilonRules)>;

/// Our own implementations, in those forms.
Evaluator evaluatorOf(Reference machine);
Step<KrivineState> krivineStep(Lookup lookup = Lookup::ZeroSucc);
Step<UState> uStep();
Rewriter upsilonRewriter();

/// 1. The Krivine machine ends at the oracle's `whnf`, after as many β-steps.
Law<Closure> krivineComputesWeakHead(const Evaluator& machine = evaluatorOf(Reference::Krivine));

/// 2. The U-machine ends at the oracle's `nf`, after as many β-steps.
Law<Closure> uComputesNormalForm(const Evaluator& machine = evaluatorOf(Reference::U));

/// 3. A step makes one head β-step of what the state denotes if an abstraction meets an argument,
/// and otherwise keeps it. A machine stops only in a final state.
Law<KrivineState> krivineStepIsSound(const Step<KrivineState>& step = krivineStep());
Law<UState> uStepIsSound(const Step<UState>& step = uStep());

/// 4. Both Krivine variants denote the same at the end.
Law<Closure> krivineVariantsAgree(const Evaluator& first = evaluatorOf(Reference::Krivine),
                                  const Evaluator& second = evaluatorOf(Reference::KrivineFetch));

/// 5. υ ends on every λυ-term, at the same pure term whichever redexes are chosen.
Law<UpsilonTerm> upsilonConverges(const Rewriter& rewrite = upsilonRewriter());

/// 6. Beta followed by υ is the oracle's contraction, and normal order reaches the oracle's `nf`.
Law<Closure> upsilonSimulatesBeta(const Rewriter& rewrite = upsilonRewriter());

/// 7. A lazy machine ends at the oracle's `nf`, or at its `whnf` up to β, after no more β-steps.
Law<Closure> lazyNeedsNoMoreSteps(Strategy strategy, const Evaluator& machine);
Law<Closure> lazyNeedsNoMoreSteps(Strategy strategy = Strategy::Normal);

/// Runs a program to its end.
using ProgramEvaluator = std::function<programs::Output(const Program&)>;
ProgramEvaluator evaluatorOf(programs::Reference machine);

/// 8. A machine emits what the interpreter does.
Law<Program> emitsAsInterpreter(const ProgramEvaluator& machine,
                                const ProgramOptions& options = {});

/// 9. A typed closed term, as a program, means what its value under the oracle's `cbv` does. The
/// program calls the term with arguments that emit what they are given.
Law<Term> typedTermKeepsItsMeaning(
    const ProgramEvaluator& machine = evaluatorOf(programs::Reference::Interpreter));

/// Checks laws 1 to 7 on our own implementations, and gives each law's name with its report.
std::vector<std::pair<std::string, Report>> checkAll(const CheckOptions& options = {});

/// The same for law 9, on each machine for programs. `checkReference` tests law 8.
std::vector<std::pair<std::string, Report>> checkAllOnPrograms(const CheckOptions& options = {});

/// How many reports `checkAll` gives: law 3 is checked on three machines, and law 7 twice.
inline constexpr std::size_t checkedByAll = 10;

}  // namespace closurecheck::laws
