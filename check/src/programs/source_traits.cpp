// The spelling of a program, as something that a fault may need.

#include <algorithm>
#include <set>

#include "program_traits.h"
#include "source_kind.h"

namespace closurecheck::detail {
namespace {

/// In a language, these take the place of `shadowingTrait`.
std::string reuseTraitOf(std::size_t binder) {
  return std::string(source::binderWords.at(binder).ofReport) + " that reuses a name";
}

}  // namespace

Traits SourceKind::traitsOf(const Trial& trial) const {
  Traits traits = ProgramKind::traitsOf(trial);
  for (const std::string& idiom : idiomsOf(*trial.asked)) traits.insert(idiom);
  const source::Source& written = sourceCaseOf(*trial.asked).written;
  for (std::size_t binder = 0; binder < source::binderWords.size(); ++binder) {
    if (written.reusingNames[binder]) traits.insert(reuseTraitOf(binder));
  }
  const source::Naming naming = written.spelling.naming;
  if (naming >= source::Naming::OverHeads) traits.insert(overHeadsTrait);
  if (naming == source::Naming::MadeUp) traits.insert(madeUpTrait);
  return traits;
}

/// To spell a program in another way loses less than to draw another.
CasePtr SourceKind::steer(const Trial& trial, const Traits& needs, Draw draw,
                          unsigned round) const {
  const SourceCase& asked = sourceCaseOf(*trial.asked);
  const source::Spelling& spelling = asked.written.spelling;
  std::vector<source::Spelling> plainer;
  for (const source::Idiom& idiom : language_.idioms) {
    if (!needs.contains(idiom.name)) continue;
    std::vector<source::IdiomId>& idioms = plainer.emplace_back(spelling).idioms;
    std::replace(idioms.begin(), idioms.end(), idiom.id, source::IdiomId());
  }
  if (needs.contains(madeUpTrait)) {
    plainer.push_back(spelling.withNaming(source::Naming::OverHeads));
  } else if (needs.contains(overHeadsTrait)) {
    plainer.push_back(spelling.withNaming(source::Naming::Shadowing));
  }
  // Far more faults need names that hide each other than need any one idiom.
  const bool needsOnlyNames = plainer.empty();
  for (std::size_t binder = 0; needsOnlyNames && binder < source::binderWords.size(); ++binder) {
    if (needs.contains(reuseTraitOf(binder)))
      plainer.push_back(spelling.withNewNames(source::Binders().set(binder)));
  }
  if (plainer.empty()) return ProgramKind::steer(trial, needs, draw, round);
  Random random(mix(plan_.seed, round + 1), draw.slot);
  return caseOf(asked, random.among(plainer));
}

std::vector<std::string> SourceKind::rareIdiomsOf(const Trial& trial) const {
  std::set<std::pair<std::size_t, std::string>, std::greater<>> byRank;
  for (const source::IdiomId id : sourceCaseOf(*trial.asked).written.spelling.idioms) {
    if (id != 0 && !language_.idiom(id).isEveryday)
      byRank.emplace(language_.idiom(id).rank, language_.idiom(id).name);
  }
  std::vector<std::string> names;
  names.reserve(byRank.size());
  for (const auto& [rank, name] : byRank) names.push_back(name);
  return names;
}

/// Each idiom in turn gives way to each other idiom of its construct.
std::vector<CasePtr> SourceKind::recast(const Trial& shrunk) const {
  const SourceCase& asked = sourceCaseOf(*shrunk.asked);
  const source::Spelling& spelling = asked.written.spelling;
  std::vector<CasePtr> others;
  std::set<std::string> texts{asked.written.text};
  for (std::size_t place = 0; place < spelling.idioms.size(); ++place) {
    for (const std::vector<source::IdiomId>& ways : language_.ways) {
      if (std::count(ways.begin(), ways.end(), spelling.idioms[place]) == 0) continue;
      for (const source::IdiomId way : ways) {
        source::Spelling changed = spelling;
        changed.idioms[place] = way;
        const std::shared_ptr<SourceCase> other = caseOf({asked.program, "programs"}, changed);
        if (texts.insert(other->written.text).second) others.push_back(other);
      }
    }
  }
  return others;
}

}  // namespace closurecheck::detail
