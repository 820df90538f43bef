#include "closurecheck/passes.h"

#include "closurecheck/detail/execution.h"
#include "closurecheck/detail/runners/runner.h"
#include "closurecheck/program_text.h"

namespace closurecheck::detail {
namespace {

constexpr std::string_view unjudged = "its result for an ordinary program cannot be run: ";

/// Throws if the result does not end. Nothing if that of a wide program would be past the bounds of
/// a program, as it may be after a right pass.
std::optional<programs::Output> outputAfter(const std::function<Program(const Program&)>& pass,
                                            const Program& source, Size usualSize) {
  constexpr std::uint64_t slowdown = 50;
  constexpr std::uint64_t leastFuel = 200'000;
  std::optional<Program> result;
  try {
    result = pass(source);
  } catch (const LimitExceeded& error) {
    if (error.limit() != Limit::Fixed) throw;
    if (source.size() > 2 * usualSize) return std::nullopt;
    throw Declined{std::string(unjudged) + error.what()};
  }
  const std::uint64_t fuel = leastFuel + slowdown * programs::detail::execute(source).steps;
  try {
    // This machine has no bound on the depth of calls, which a right pass may change.
    return run(programs::Reference::Flat, *result, fuel);
  } catch (const LimitExceeded&) {
    throw Error("the pass's result did not end within " + std::to_string(fuel) + " steps");
  }
}

}  // namespace

Report checkProgramPass(const std::function<Program(const Program&)>& pass,
                        const CheckOptions& options) {
  Report report =
      checkProgramFunction([pass, size = Size(options.programs.size)](
                               const Program& source) { return outputAfter(pass, source, size); },
                           options);
  for (Trouble& trouble : report.trouble) {
    if (!trouble.problem.starts_with(unjudged) || report.verdict != Verdict::Passed) continue;
    trouble.fate = Fate::NoVerdict;
    report.verdict = Verdict::Inconclusive;
    report.reason = "the pass could not be judged, since " + trouble.problem;
  }
  // After a wrong answer the pass is known to come back, so it is safe to call here.
  if (auto& found = report.counterexample;
      found && found->kind == FailureKind::Wrong && found->repeats == Repeats::Alone)
    found->problem =
        "the pass gives\n" + print(pass(found->failedProgram->program), programs::Layout::Indented);
  return report;
}

}  // namespace closurecheck::detail
