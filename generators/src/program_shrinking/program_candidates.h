#pragma once

#include <array>
#include <cstdlib>
#include <memory>
#include <optional>
#include <utility>

#include "closurecheck/detail/execution.h"
#include "closurecheck/detail/program_forms.h"
#include "closurecheck/random.h"
#include "program_passes.h"

namespace closurecheck::programs::detail {

struct NamedPass {
  std::string_view name;
  void (*propose)(const Original&, const Site&, Edits&);
};

/// Those that take most away come first.
inline constexpr auto namedPasses = std::to_array<NamedPass>({
    {"hoist-loop", hoistLoop},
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
  struct Cursor {
    std::size_t pass = 0;
    std::size_t site = 0;
    std::size_t edit = 0;
    friend bool operator==(const Cursor& a, const Cursor& b) = default;
  };

  ProgramCandidates(const Program& program, Features without, Cursor start)
      : original_(std::make_shared<Original>(program)),
        without_(withDependants(without)),
        weight_(program),
        cursor_(start),
        run_(execute(program)) {
    constexpr std::uint64_t stepsForNodeOfLong = 200;
    if (isFit(run_)) fuel_ = 2 * run_.steps + leastFuel;
    original_->runsLong = run_.steps > stepsForNodeOfLong * program.size();
  }

  const Execution& run() const { return run_; }
  /// That of the last candidate, unless the program itself does not end well.
  const Execution& runOfLatest() const { return runOfLatest_; }

  /// Where the last candidate came from. Once that is accepted, the next edit is in its place.
  Cursor cursor() const { return {cursor_.pass, cursor_.site, cursor_.edit - 1}; }

  std::optional<Program> next() {
    for (; cursor_.pass < namedPasses.size(); cursor_ = {cursor_.pass + 1}) {
      for (; cursor_.site < original_->sites.size();
           ++cursor_.site, cursor_.edit = 0, edits_.clear()) {
        if (edits_.empty())
          namedPasses.at(cursor_.pass).propose(*original_, original_->sites[cursor_.site], edits_);
        while (cursor_.edit < edits_.size()) {
          if (std::optional<Program> candidate = admitted(edits_[cursor_.edit++]()))
            return candidate;
        }
      }
    }
    return std::nullopt;
  }

  using Filter = std::function<bool(const Program&, const Execution&)>;

  /// Any one candidate that `suits`, unless they are too rare to be met by chance.
  std::optional<Program> any(Random& random, const Filter& suits) {
    constexpr int mostSites = 400;
    constexpr int mostEdits = 24;
    for (int sites = 0, tried = 0; sites < mostSites && tried < mostEdits; ++sites) {
      // Few sites have statements to delete, and those moves gain most.
      const auto propose = random.flip() ? deleteStatements : random.among(namedPasses).propose;
      Edits edits;
      propose(*original_, original_->sites[random.below(original_->sites.size())], edits);
      if (edits.empty()) continue;
      ++tried;
      if (std::optional<Program> candidate = admitted(random.among(edits)(), suits))
        return candidate;
    }
    return std::nullopt;
  }

 private:
  static constexpr std::uint64_t leastFuel = 200;

  static bool isFit(const Execution& run) { return run.finished() && !run.output.empty(); }

  std::optional<Program> admitted(Node body, const Filter& suits = {}) {
    try {
      Program program(std::move(body));
      if (!(program.features() & without_).empty() || !(Weight(program) < weight_))
        return std::nullopt;
      if (!fuel_) return program;
      runOfLatest_ = execute(program, *fuel_);
      if (isFit(runOfLatest_) && (!suits || suits(program, runOfLatest_))) return program;
    } catch (const Error&) {
      // The pass broke scope or types.
    }
    return std::nullopt;
  }

  std::shared_ptr<Original> original_;
  Features without_;
  Weight weight_;
  /// Empty if the program itself does not end well, so that no candidate has to.
  std::optional<std::uint64_t> fuel_;
  Cursor cursor_;
  Execution run_;
  Execution runOfLatest_;
  Edits edits_;
};

}  // namespace closurecheck::programs::detail
