#pragma once

// A pass needs evidence: enough conclusive cases, and among them enough with each required feature.

#include <map>
#include <unordered_map>

#include "closurecheck/detail/engine/case_kind.h"
#include "closurecheck/detail/engine/settings.h"

namespace closurecheck::detail {

/// The counts of a run.
struct Tally {
  static constexpr std::size_t largestSample = 300;

  std::uint64_t tests = 0;
  std::uint64_t inconclusive = 0;
  std::uint64_t declined = 0;
  std::uint64_t uncomparable = 0;
  /// Inconclusive cases that have all that a known fault needs.
  std::uint64_t known = 0;
  /// The rest is of the conclusive cases, with the oracle's steps.
  std::uint64_t withStep = 0;
  std::uint64_t steps = 0;
  std::uint64_t mostSteps = 0;
  std::map<std::string_view, std::uint64_t> sources = {};
  std::unordered_map<std::uint64_t, std::uint64_t> sizes = {};
  /// The first of them, for what is too dear to find out about all.
  std::vector<CasePtr> sample = {};
  /// Those after them that were drawn to show one thing.
  std::vector<CasePtr> showcases = {};

  void count(Verdict verdict, std::uint64_t stepsOfCase);
  void count(const Trial& trial);
  /// Whether so many cases were inconclusive that the run should give up.
  bool isHopeless() const;
  /// Why these counts allow no pass; empty if they allow one. `cutShort` says that time ran out.
  std::string shortfall(bool cutShort) const;
};

using FeatureCounts = std::vector<std::pair<std::string, std::uint64_t>>;

class Evidence {
 public:
  explicit Evidence(EvidenceSpec spec);

  /// The features that still matter. They only get fewer.
  FeatureSet wanted() const { return soughtBits_ | missed_ | talliedBits_; }
  /// Those of a trial's features that still matter. Any thread may ask, between `note`s.
  FeatureSet featuresOf(const Trial& trial) const;
  void note(const Trial& trial, const FeatureSet& features);
  /// For a run that may set cases aside. The trial must have its whole case.
  void noteTraits(const Trial& trial);
  /// The features of which there are too few cases, where more cases could mend that.
  FeatureSet lacking(bool timeRanOut) const;

  /// Why there is no verdict; empty if the evidence is enough.
  Remark shortfall(bool timeRanOut) const;
  /// The reported features that no rightly answered case had.
  std::vector<std::string> missed() const;
  /// Each tallied feature, with the rightly answered cases that had it.
  FeatureCounts tallies() const;
  /// Rightly answered cases with a counted feature, and whether a pass could rest on so many.
  std::uint64_t counted() const;
  bool hasEnoughCounted() const { return counted() >= needed(); }

 private:
  struct Count {
    std::uint64_t offered = 0;
    std::uint64_t answered = 0;

    bool isShunned() const;
  };
  struct Sought {
    std::size_t bit;
    bool needsCount;
    Count count = {};
  };

  std::uint64_t needed(bool timeRanOut = false) const;
  Remark shortfallOfTraits() const;

  EvidenceSpec spec_;
  Count all_;
  std::vector<Sought> sought_;
  FeatureSet soughtBits_;
  FeatureSet missed_;
  FeatureSet talliedBits_;
  std::map<std::size_t, std::uint64_t> tallies_;
  /// Of the cases that were answered rightly or set aside.
  std::map<std::string, Count> traits_;
  bool hasCounts_ = false;
  std::uint64_t uncomparable_ = 0;
  std::uint64_t outOfFuel_ = 0;
  std::uint64_t tooLarge_ = 0;
};

}  // namespace closurecheck::detail
