#include "closurecheck/program_shrink.h"

#include <rapidcheck/seq/Transform.h>

#include <utility>

#include "../shrink_driver.h"
#include "leaps.h"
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
  return detail::ShrinkDriver<Program>(fails, options)
      .descend<Cursor>(
          std::move(program),
          [&](const Program& smallest, Cursor start) {
            return ProgramCandidates(smallest, without, start);
          },
          [&](const Program& smallest, std::size_t share) {
            return programs::detail::leapsFrom(smallest, without, share);
          });
}

}  // namespace closurecheck
