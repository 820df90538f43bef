#include "closurecheck/program_shrink.h"

#include <rapidcheck/seq/Transform.h>

#include <cstdlib>
#include <unordered_set>
#include <utility>

#include "closurecheck/detail/execution.h"
#include "program_passes.h"

namespace closurecheck {
namespace programs::detail {
namespace {

struct NamedPass {
  std::string_view name;
  void (*propose)(const Original&, const Site&, Edits&);
};

/// Those that take most away come first.
constexpr auto namedPasses = std::to_array<NamedPass>({
    {"delete-statements", deleteStatements},
    {"replace-by-constant", replaceByConstant},
    {"drop-parameters", dropParameters},
    {"unwrap-statement", unwrapStatement},
    {"hoist-expression", hoistExpression},
    {"inline-binding", inlineBinding},
    {"inline-call", inlineCall},
    {"collapse-type", collapseType},
    {"lower-number", lowerNumber},
    {"simplify-form", simplifyForm},
    {"redirect-variable", redirectVariable},
    {"move-out", moveOut},
});

/// The order that shrinking descends.
struct Weight {
  Size nodes = 0;
  std::uint64_t depths = 0;
  std::uint64_t forms = 0;
  std::uint64_t numbers = 0;
  std::uint64_t variables = 0;

  explicit Weight(const Program& program) : nodes(program.size()) { add(program.body(), 0); }
  void add(const Node& node, std::uint64_t depth) {
    depths += depth;
    forms += static_cast<std::uint64_t>(node.form);
    numbers += std::abs(node.number);
    variables += namesVariable(node) ? node.variable : 0;
    for (const Node& part : node.parts) add(part, depth + 1);
  }

  friend auto operator<=>(const Weight& a, const Weight& b) = default;
};

/// The candidates for one program, pass by pass and site by site.
class ProgramCandidates {
 public:
  struct Place {
    std::size_t pass = 0;
    std::size_t site = 0;
    std::size_t edit = 0;
  };

  ProgramCandidates(const Program& program, Features without, Place start)
      : original_(std::make_shared<Original>(program)),
        without_(withDependants(without)),
        weight_(program),
        place_(start) {
    if (const Execution run = execute(program); isFit(run)) fuel_ = 2 * run.steps + leastFuel;
  }

  /// Where the last candidate came from. Once that is accepted, the next edit is in its place.
  Place place() const { return {place_.pass, place_.site, place_.edit - 1}; }

  std::optional<Program> next() {
    for (; place_.pass < namedPasses.size(); place_ = {place_.pass + 1}) {
      for (; place_.site < original_->sites.size();
           ++place_.site, place_.edit = 0, edits_.clear()) {
        if (edits_.empty())
          namedPasses.at(place_.pass).propose(*original_, original_->sites[place_.site], edits_);
        while (place_.edit < edits_.size()) {
          if (std::optional<Program> candidate = admitted(edits_[place_.edit++]()))
            return candidate;
        }
      }
    }
    return std::nullopt;
  }

  /// So many whose hashes are new, the smallest first, and where the first of them came from.
  std::pair<std::vector<Program>, Place> nextGroup(std::size_t count,
                                                   const std::unordered_set<std::size_t>& known) {
    std::vector<Program> group;
    Place start;
    for (std::optional<Program> one; group.size() < count && (one = next());) {
      if (known.contains(one->hash()) || std::count(group.begin(), group.end(), *one) > 0) continue;
      if (group.empty()) start = place();
      group.push_back(std::move(*one));
    }
    std::stable_sort(group.begin(), group.end(),
                     [](const Program& a, const Program& b) { return a.size() < b.size(); });
    return {std::move(group), start};
  }

  rc::Maybe<Program> operator()() {
    std::optional<Program> candidate = next();
    return candidate ? rc::Maybe<Program>(std::move(*candidate)) : rc::Nothing;
  }

 private:
  static constexpr std::uint64_t leastFuel = 200;

  static bool isFit(const Execution& run) { return run.finished() && !run.output.empty(); }

  std::optional<Program> admitted(Node body) const {
    try {
      Program program(std::move(body));
      if (!(program.features() & without_).empty() || !(Weight(program) < weight_))
        return std::nullopt;
      if (!fuel_ || isFit(execute(program, *fuel_))) return program;
    } catch (const Error&) {
      // The pass broke scope or types.
    }
    return std::nullopt;
  }

  std::shared_ptr<const Original> original_;
  Features without_;
  Weight weight_;
  /// Empty if the program itself does not end well, so that no candidate has to.
  std::optional<std::uint64_t> fuel_;
  Place place_;
  Edits edits_;
};

}  // namespace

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
    if (namedPasses.at(candidates.place().pass).name == pass)
      found.push_back(std::move(*candidate));
  }
  return found;
}

}  // namespace programs::detail

rc::Seq<Program> shrinks(const Program& program, programs::Features without) {
  using programs::detail::ProgramCandidates;
  return rc::makeSeq<ProgramCandidates>(program, without, ProgramCandidates::Place());
}

Program minimise(Program program, programs::Features without,
                 const std::function<bool(const Program&)>& fails,
                 const ProgramShrinkOptions& options) {
  using programs::detail::ProgramCandidates;
  std::unordered_set<std::size_t> asked;
  const auto isNewFailure = [&](const Program& candidate) {
    return asked.size() < options.attempts && asked.insert(candidate.hash()).second &&
           fails(candidate);
  };
  for (bool hasShrunk = true; std::exchange(hasShrunk, false);) {
    ProgramCandidates candidates(program, without, {});
    while (asked.size() < options.attempts) {
      const auto [group, start] =
          candidates.nextGroup(options.groupSize ? options.groupSize(program) : 1, asked);
      if (group.empty()) break;
      if (options.prefetch) options.prefetch(group);
      const auto failed = std::find_if(group.begin(), group.end(), isNewFailure);
      if (failed == group.end()) continue;
      program = *failed;
      candidates = ProgramCandidates(program, without, start);
      hasShrunk = true;
    }
  }
  return program;
}

}  // namespace closurecheck
