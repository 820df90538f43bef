#pragma once

// All that the engine knows of a kind of case. `draw`, `expect`, `write`, `judge`, `measure`,
// `featuresOf`, `traitsOf` and `steer` are called from several threads at once.

#include <bitset>
#include <set>

#include "closurecheck/detail/engine/trial.h"

namespace closurecheck::detail {

/// One case in each of the spellings that are worth trying, the likeliest to fail first.
using Candidate = std::vector<CasePtr>;

/// What a kind is given to shrink with.
struct Descent {
  /// The smallest failure so far. It has nothing to expect if no oracle judges it.
  const Trial& smallest;
  /// The most candidates to propose.
  std::uint64_t attempts;
  /// Whether to make the moves that are many and seldom help.
  bool isThorough;
  /// Tries a candidate, which becomes `smallest` if it fails and is no larger.
  std::function<bool(const Candidate&)> fails;
  /// Once this is true no candidate fails any more, so the kind need propose none.
  std::function<bool()> isOver;
  /// Empty unless the machine takes batches: how many candidates like this one to gather, and who
  /// is told of them before they are tried.
  std::function<std::size_t(const Candidate&)> groupSize = {};
  std::function<void(const std::vector<Candidate>&)> prefetch = {};
  /// With those: whether a later candidate of the group fails, if the machine has answered it.
  std::function<std::optional<bool>(const Candidate&)> peek = {};

  /// Tries them in order until one fails, in groups if the machine takes those.
  bool failsOnAny(std::span<const Candidate> candidates) const {
    while (!candidates.empty() && !isOver()) {
      const auto group =
          candidates.first(prefetch ? std::min(groupSize(candidates[0]), candidates.size()) : 1);
      if (prefetch) prefetch({group.begin(), group.end()});
      if (std::any_of(group.begin(), group.end(), fails)) return true;
      candidates = candidates.subspan(group.size());
    }
    return false;
  }
};

/// Something that a case can make a machine do.
struct FeatureSpec {
  enum class Role {
    /// No case of this run can have it.
    Absent,
    /// A pass names it if no rightly answered case had it.
    Reported,
    /// A pass needs enough cases that have it.
    Required,
    /// It shows only in the machine's count of steps. Where there are counts, the search goes on
    /// until it has enough, but a pass does not need them.
    Counted,
    /// Like a reported one, and a pass also says how many rightly answered cases had it.
    Tallied,
  };
  Role role = Role::Absent;
  /// For a required one, this follows "cases that".
  std::string name = {};
  /// What to do about a machine that answers too few of them.
  std::string advice = {};
};
using FeatureSet = std::bitset<64>;
/// Names for what a case has and does, by which faults are told apart.
using Traits = std::set<std::string>;

/// What it takes to draw a case again, which is cheaper than to keep it.
struct Draw {
  std::uint64_t slot = 0;
  unsigned halvings = 0;
};

/// A case that still has all that a known fault needs after so many changes is set aside.
inline constexpr unsigned mostRoundsOfSteering = 32;

/// What a pass must rest on, and what the user can do if it is lacking.
struct EvidenceSpec {
  /// In the order of their bits.
  std::vector<FeatureSpec> features = {};
  std::string ifNoneAnswered = {};
  std::string ifUncomparable = {};
  std::string ifOutOfFuel = {};
  std::string ifTooLarge = {};
};

/// A plain case that grows in one dimension, and as little as it can in the others.
struct ProbeShape {
  Dimension dimension;
  /// Its sizes are numbered by marks, from 1.
  std::function<CasePtr(std::uint64_t mark)> caseAt;
  /// Whether it is cheap enough to be tried at each stated bound in every run.
  bool isCheap = true;
};

/// How a kind finds limits. Without shapes it learns none.
struct ProbeSpec {
  /// The cheap ones first. Each is small in the dimensions of those after it.
  std::vector<ProbeShape> shapes = {};
  /// The size in any one dimension that the widest drawn case has.
  std::uint64_t widest = 0;
  /// How large drawn cases would get, far ones aside, if these bounds were stated.
  std::function<Extent(const Extent& bounds)> reachWithin = {};
  /// Whether the machine gets more than `measure` counts, so that a case can meet a limit somewhat
  /// sooner than a probe does.
  bool isRough = false;
  /// Whether no case has more binders or arguments than depth, so that a bound on depth is one on
  /// those.
  bool depthBoundsWidth = true;
};

class CaseKind {
 public:
  CaseKind() = default;
  CaseKind(const CaseKind&) = delete;
  CaseKind& operator=(const CaseKind&) = delete;
  virtual ~CaseKind() = default;

  /// The case of a slot, which depends on nothing that happens in a run. Its size is halved about
  /// so many times. Null if it cannot get that small, which is never so with no halving.
  virtual CasePtr draw(std::uint64_t slot, unsigned halvings) const = 0;
  /// Asks the oracle. The trial has what to expect, or else says why it is inconclusive.
  virtual Trial expect(CasePtr asked) const = 0;
  /// The text that a runner is sent.
  virtual std::string write(const Case& asked) const = 0;
  /// Sets the trial's `actual` if it can read the answer, and its outcome.
  virtual void judge(Trial& trial, const std::string& answer) const = 0;
  /// Proposes ever smaller cases, until none fails.
  virtual void shrink(const Descent& descent) const = 0;
  /// How large a case is, with all that the oracle met on its way.
  virtual Extent measure(const Trial& trial) const = 0;

  virtual EvidenceSpec evidence() const = 0;
  /// The features of a case that the oracle has finished. Only `wanted` need be looked for.
  virtual FeatureSet featuresOf(const Trial& trial, const FeatureSet& wanted) const = 0;

  /// One line that `load` turns into the same case.
  virtual std::string store(const Case& kept) const = 0;
  /// The cases that a line stands for; none for a comment or a case of another kind. Throws
  /// ParseError.
  virtual std::vector<CasePtr> load(std::string_view text, const std::string& file,
                                    std::size_t line) const = 0;

  // The rest is optional.

  virtual ProbeSpec probes() const { return {}; }
  /// A case that waits in a long batch, with no more than it takes to write it and to judge its
  /// answer. The search draws it again if it has trouble or is slow. Null if there is nothing to
  /// save.
  virtual CasePtr compact(const Trial& /*trial*/) const { return nullptr; }
  /// By default, its features.
  virtual Traits traitsOf(const Trial& trial) const {
    const FeatureSet features = featuresOf(trial, FeatureSet().set());
    const std::vector<FeatureSpec> specs = evidence().features;
    Traits traits;
    for (std::size_t bit = 0; bit < specs.size(); ++bit) {
      if (features[bit]) traits.insert(specs[bit].name);
    }
    return traits;
  }
  /// Those traits of a shrunk failure that its fault needs, and that are not just its means.
  virtual Traits needsOf(const Trial& shrunk) const { return traitsOf(shrunk); }
  /// A case to take the place of one that has all of `needs`, and that may lack one of them. It
  /// depends on nothing but the arguments. Null if there is none.
  virtual CasePtr steer(const Trial& /*trial*/, const Traits& /*needs*/, Draw /*draw*/,
                        unsigned /*round*/) const {
    return nullptr;
  }
  /// The ways of writing that a case has, everyday ones aside, as traits. The rarest is first.
  virtual std::vector<std::string> rareIdiomsOf(const Trial& /*trial*/) const { return {}; }
  /// The same case in spellings that each lack one of its traits.
  virtual std::vector<CasePtr> recast(const Trial& /*shrunk*/) const { return {}; }

  /// All cases by their numbers, the smallest first, spelled to stand in for `like`. Empty if they
  /// cannot be listed.
  virtual Candidate enumerate(std::uint64_t /*number*/, const Case& /*like*/) const { return {}; }
  /// Whether each of those holds every spelling of its case.
  virtual bool enumeratesAllSpellings() const { return true; }
  /// For a failure that needs earlier cases, perhaps only to fill the heap: long cases that repeat
  /// this one or make garbage before it, the shortest first, and then the usual long runs.
  virtual std::vector<CasePtr> loopsAround(const Trial& /*failed*/) const { return {}; }
  /// Whether a failure keeps its words while it shrinks, and not only its kind.
  virtual bool keepsSymptom() const { return false; }

  /// Slots that differ by a multiple of this get cases of the same sort; 0 if there is no such
  /// rule.
  virtual std::uint64_t period() const { return 0; }
  /// Whether the search should draw no more, however many cases it was asked for.
  virtual bool isExhausted() const { return false; }
  /// For a kind whose own rule on a pass stands in for `evidence`: why there is none, or empty.
  virtual std::optional<std::string> shortfall() const { return std::nullopt; }
};

}  // namespace closurecheck::detail
