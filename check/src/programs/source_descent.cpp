// Shrinking a program together with its spelling. Each node keeps its idiom while the program
// shrinks. Most idioms go first, since they make more moves lose the failure. Which sorts of
// variable must reuse a name is asked last, since a move may turn one sort into another.

#include <set>

#include "closurecheck/program_shrink.h"
#include "name_tags.h"
#include "plainer_spellings.h"
#include "source_kind.h"
#include "subjects/shrink_options.h"

namespace closurecheck::detail {

class SourceKind::SourceDescent {
 public:
  SourceDescent(const SourceKind& kind, const Descent& descent) : kind_(kind), descent_(descent) {}

  void run() {
    dropMostIdioms();
    for (std::string before; smallest().written.text != before && !descent_.isOver();) {
      shrinkNodes();
      before = smallest().written.text;
      while (!descent_.isOver() && descent_.failsOnAny(lastMoves()) &&
             smallest().written.text == before)
        continue;
    }
  }

 private:
  const SourceCase& smallest() const { return sourceCaseOf(*descent_.smallest.asked); }
  const source::Spelling& spelling() const { return smallest().written.spelling; }

  void dropMostIdioms() const {
    // For a wide program, any one move on its nodes gains more than plainer idioms would.
    constexpr Size usualAtMost = 400;
    // So few can wait for the last moves, which saves a start.
    constexpr std::size_t fewIdioms = 1;
    const bool hasNewNames = spelling().newlyNamed.any();
    const bool isPlainEnough = kind_.idiomsOf(smallest()).size() <= fewIdioms && !hasNewNames;
    if (smallest().size > usualAtMost || isPlainEnough || descent_.isOver()) return;
    const source::Spelling reusingAll{spelling().idioms, spelling().naming};
    descent_.failsOnAny(plainerThen(std::vector(hasNewNames ? 1 : 0, reusingAll)));
  }

  void shrinkNodes() const {
    const NameTags tags(smallest().names);
    const auto candidateOf = [&](const Program& program) {
      ProgramCase bare(program, "programs");
      bare.names = tags.namesOf(program);
      return Candidate{
          kind_.caseOf(std::move(bare), spelling().withIdioms(source::idiomsOfTags(program)))};
    };
    // A group may cost a start, so the last moves of a case that is nearly done go with each.
    const auto afterwards = [&] {
      return smallest().size <= largestNearlyDone ? lastMoves() : std::vector<Candidate>();
    };
    minimise(
        tags.tagged(tagged(smallest().program, spelling())), kind_.without(),
        [&](const Program& program) { return descent_.fails(candidateOf(program)); },
        shrinkOptionsFor<Program>(descent_, candidateOf, afterwards));
  }

  std::vector<Candidate> lastMoves() const {
    return plainerThen(withNewerNames(smallest().written));
  }

  /// The smallest case in plainer spellings, and then in these.
  std::vector<Candidate> plainerThen(const std::vector<source::Spelling>& others) const {
    std::vector<source::Spelling> all = plainerSpellings(spelling(), smallest().size);
    all.insert(all.end(), others.begin(), others.end());
    std::vector<Candidate> group;
    // One with the same text is tried too, since the failure then needs less than it seemed to.
    std::set<std::string> texts;
    for (const source::Spelling& one : all) {
      const std::shared_ptr<SourceCase> made = kind_.caseOf({smallest().program, "programs"}, one);
      made->names = smallest().names;
      if (texts.insert(made->written.text).second) group.push_back({made});
    }
    return group;
  }

  const SourceKind& kind_;
  const Descent& descent_;
};

void SourceKind::descend(const Descent& descent) const { SourceDescent(*this, descent).run(); }

}  // namespace closurecheck::detail
