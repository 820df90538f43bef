#include "closurecheck/program_shrink.h"

#include <rapidcheck/seq/Transform.h>

#include <utility>

#include "../shrink_driver.h"
#include "group_descent.h"
#include "program_candidates.h"

namespace closurecheck {
namespace programs::detail {

std::vector<std::string_view> shrinkPasses() {
  std::vector<std::string_view> names;
  names.reserve(namedPasses.size());
  for (const NamedPass& pass : namedPasses) names.push_back(pass.name);
  return names;
}

std::vector<Program> shrinksBy(std::string_view pass, const Program& program) {
  std::vector<Program> found;
  ProgramCandidates candidates(program, {}, {});
  while (std::optional<Program> candidate = candidates.next()) {
    if (namedPasses.at(candidates.cursor().pass).name == pass)
      found.push_back(std::move(*candidate));
  }
  return found;
}

}  // namespace programs::detail

rc::Seq<Program> shrinks(const Program& program, programs::Features without) {
  using programs::detail::ProgramCandidates;
  return detail::sequenceOf<Program>(ProgramCandidates(program, without, {}));
}

Program minimise(Program program, programs::Features without,
                 const std::function<bool(const Program&)>& fails,
                 const ProgramShrinkOptions& options) {
  using programs::detail::ProgramCandidates;
  using Cursor = ProgramCandidates::Cursor;
  const auto suitsGroups = [&](const Program& smallest) {
    constexpr Size largest = 200;
    return options.prefetch && options.groupSize && smallest.size() <= largest &&
           options.groupSize(smallest) > 1;
  };
  detail::ShrinkDriver<Program> driver(fails, options);
  program = driver.descend<Cursor>(
      std::move(program),
      [&](const Program& smallest, Cursor start) {
        return ProgramCandidates(smallest, without, start);
      },
      suitsGroups);
  if (driver.isOver() || !suitsGroups(program)) return program;
  ProgramShrinkOptions rest = options;
  rest.attempts -= driver.attemptsMade();
  return programs::detail::descendInGroups(program, without, fails, rest);
}

}  // namespace closurecheck
