// Most of a group comes from *walks*. A walk guesses what the failure needs, and makes move after
// move while it keeps that. A right guess ends near the smallest failure, and a wrong one still has
// stops on its way that may fail. The rest of the group is the single moves that promise most. All
// answers sharpen the next guesses, so moves that each kept the failure are soon made together. The
// descent ends when no single move is left to try.

#include "group_descent.h"

#include <algorithm>
#include <unordered_set>

#include "needs.h"
#include "program_candidates.h"

namespace closurecheck::programs::detail {
namespace {

class GroupDescent {
 public:
  GroupDescent(const Program& program, Features without,
               const std::function<bool(const Program&)>& fails,
               const ProgramShrinkOptions& options)
      : without_(without),
        fails_(fails),
        options_(options),
        smallest_(numbers_.numbered(program)),
        random_(program.hash()) {}

  Program run() {
    while (!isOver()) {
      const std::vector<Member> group = nextGroup();
      if (group.empty()) break;
      tryGroup(group);
    }
    return numbers_.restored(smallest_);
  }

 private:
  struct Member {
    Program program;
    Weight weight{program};
    Marks lost = {};
  };

  bool isOver() const {
    return asked_.size() >= options_.attempts || (options_.isOver && options_.isOver());
  }

  Member memberOf(Program program, const Execution& run) const {
    const Marks kept = numbers_.marksOf(program, run);
    Member member{std::move(program)};
    std::set_difference(marks_.begin(), marks_.end(), kept.begin(), kept.end(),
                        std::back_inserter(member.lost));
    return member;
  }

  /// The smallest comes first.
  std::vector<Member> nextGroup() {
    constexpr std::size_t mostWalks = 40;
    constexpr double shareOfWalks = 0.75;
    const ProgramCandidates first(smallest_, without_, {});
    marks_ = numbers_.marksOf(smallest_, first.run());
    std::vector<Member> singles = singleMoves(first);
    if (singles.empty()) return {};

    std::vector<Member> group;
    std::unordered_set<std::size_t> grouped;
    Size total = 0;
    const auto add = [&](Member member) {
      const std::size_t key = member.program.hash();
      if (asked_.contains(key) || !grouped.insert(key).second) return;
      total += member.program.size();
      group.push_back(std::move(member));
    };
    const Size room = options_.groupSize(numbers_.restored(smallest_)) * smallest_.size();
    for (std::size_t walks = 0; walks < mostWalks && total < shareOfWalks * room && !isOver();
         ++walks) {
      for (Member& stop : walkFrom(first)) add(std::move(stop));
    }
    const auto roomForSingles = static_cast<Size>((1 - shareOfWalks) * room);
    const Size end = std::max(room, total + roomForSingles);
    for (auto next = singles.begin(); next != singles.end() && total < end; ++next)
      add(std::move(*next));
    std::stable_sort(group.begin(), group.end(),
                     [](const Member& a, const Member& b) { return a.weight < b.weight; });
    return group;
  }

  /// Those that have not been asked about, by the nodes that they can be expected to take away.
  std::vector<Member> singleMoves(ProgramCandidates candidates) const {
    constexpr double gainOfSameSize = 0.3;
    std::multimap<double, Member, std::greater<>> byPromise;
    while (std::optional<Program> next = isOver() ? std::nullopt : candidates.next()) {
      if (asked_.contains(next->hash())) continue;
      const double gain = static_cast<double>(smallest_.size() - next->size()) + gainOfSameSize;
      Member member = memberOf(std::move(*next), candidates.runOfLatest());
      byPromise.emplace(gain * needs_.oddsOfFailureWithout(member.lost), std::move(member));
    }
    std::vector<Member> singles;
    singles.reserve(byPromise.size());
    for (auto& [promise, member] : byPromise) singles.push_back(std::move(member));
    return singles;
  }

  /// Its stops, each well below the one before, and its end.
  std::vector<Member> walkFrom(ProgramCandidates here) {
    constexpr double shrinkageOfStop = 0.6;
    constexpr std::size_t longestWalk = 40;
    const Marks guessed = needs_.guessAmong(marks_, random_);
    const auto keepsGuessed = [&](const Program& program, const Execution& run) {
      const Marks kept = numbers_.marksOf(program, run);
      return std::includes(kept.begin(), kept.end(), guessed.begin(), guessed.end());
    };
    std::vector<Member> stops;
    Size ofLastStop = smallest_.size();
    std::optional<Program> next = here.any(random_, keepsGuessed);
    for (std::size_t moves = 1; next; ++moves) {
      const Program reached = std::move(*next);
      here = ProgramCandidates(reached, without_, {});
      next = moves < longestWalk ? here.any(random_, keepsGuessed) : std::nullopt;
      if (next && reached.size() > shrinkageOfStop * ofLastStop) continue;
      stops.push_back(memberOf(reached, here.run()));
      ofLastStop = reached.size();
    }
    return stops;
  }

  /// The first member that fails takes the place of the smallest. Of the later ones it learns only
  /// what is known already.
  void tryGroup(const std::vector<Member>& group) {
    std::vector<Program> sent;
    sent.reserve(group.size());
    for (const Member& member : group) sent.push_back(numbers_.restored(member.program));
    options_.prefetch(sent);
    const Member* taken = nullptr;
    std::vector<const Marks*> ofPasses;
    for (std::size_t place = 0; place < group.size() && !isOver(); ++place) {
      const Member& member = group[place];
      const std::optional<bool> hasFailed = taken == nullptr ? fails_(sent[place])
                                            : options_.peek  ? options_.peek(sent[place])
                                                             : std::nullopt;
      if (!hasFailed) break;
      asked_.insert(member.program.hash());
      if (!*hasFailed) {
        ofPasses.push_back(&member.lost);
        continue;
      }
      needs_.noteFailureWithout(member.lost);
      if (taken == nullptr) taken = &member;
    }
    // A pass that has lost little tells most, and may explain the others.
    std::stable_sort(ofPasses.begin(), ofPasses.end(),
                     [](const Marks* a, const Marks* b) { return a->size() < b->size(); });
    for (const Marks* lost : ofPasses) needs_.notePassWithout(*lost);
    if (taken != nullptr) smallest_ = numbers_.renumbered(taken->program);
  }

  Features without_;
  const std::function<bool(const Program&)>& fails_;
  const ProgramShrinkOptions& options_;
  NodeNumbers numbers_;
  Program smallest_;
  /// Those of the smallest.
  Marks marks_;
  Needs needs_;
  Random random_;
  /// Hashes stand for the programs; a collision only loses a candidate.
  std::unordered_set<std::size_t> asked_;
};

}  // namespace

Program descendInGroups(const Program& program, Features without,
                        const std::function<bool(const Program&)>& fails,
                        const ProgramShrinkOptions& options) {
  return GroupDescent(program, without, fails, options).run();
}

}  // namespace closurecheck::programs::detail
