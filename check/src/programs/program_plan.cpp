#include "program_plan.h"

#include "closurecheck/detail/program_drafts.h"

namespace closurecheck::detail {

ProgramPlan::ProgramPlan(const CheckOptions& options, Target what, std::vector<std::string> words)
    : Plan(options, what, std::move(words)),
      programs(options.programs),
      uniqueNames(options.uniqueNames),
      fuel(options.fuel) {
  // It is prime, so that it falls in step with no mix of cases, and with no shards or jobs.
  constexpr std::uint64_t programsForOneAlone = 17;
  // A tool takes about as long to start as to read a hundred programs, which matters under a clock.
  constexpr std::uint64_t forOneAloneInTool = 127;
  require(!options.sharing, "sharing is defined for closures, not programs");
  programs.pure = programs.pure || options.numbers;
  programs::detail::validate(programs);
  if (target == Target::Command && options.syntax.notation == Notation::Json)
    layout = programs::Layout::Json;
  settings.statedBounds[Dimension::Constants] = options.maxConstants.value_or(unbounded);
  settings.schedule.slotsForOneAlone =
      tool && options.time ? forOneAloneInTool : programsForOneAlone;
  if (!dialect) return;
  require(options.syntax == Syntax(),
          "the dialect " + dialect->name + " writes programs itself, so it takes no syntax");
  require(programs.pure || !dialect->showsNumbers,
          "the dialect " + dialect->name + " answers with one number");
  const ProgramDialect& table = programsOf(*dialect);
  programs.without = programs.without | table.language.lacks;
  runner.readsMarks = false;
  connect(table.connection, dialect->programLimits);
}

}  // namespace closurecheck::detail
