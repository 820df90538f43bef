#include "closurecheck/detail/engine/evidence.h"

#include "closurecheck/detail/text.h"

namespace closurecheck::detail {
namespace {

constexpr std::uint64_t mostInconclusivePerTest = 10;
constexpr std::uint64_t inconclusiveBeforeGivingUp = 200;
constexpr std::uint64_t fewestTestsInTime = 10;
/// One case in this many must have each feature, within the two counts below.
constexpr std::uint64_t fairShare = 10;
constexpr std::uint64_t fewestWithFeature = 8;
constexpr std::uint64_t enoughWithFeature = 100;
constexpr std::uint64_t answersForOneUncomparable = 100;

}  // namespace

void Tally::count(Verdict verdict, std::uint64_t stepsOfCase) {
  if (verdict == Verdict::Inconclusive) {
    ++inconclusive;
    return;
  }
  ++tests;
  withStep += stepsOfCase > 0 ? 1 : 0;
  steps += stepsOfCase;
  mostSteps = std::max(mostSteps, stepsOfCase);
}

void Tally::count(const Trial& trial) {
  count(trial.verdict(), trial.expected ? trial.expected->steps : 0);
  declined += trial.is<Declined>() ? 1 : 0;
  uncomparable += trial.isInconclusiveFor(Inconclusive::Cause::Uncomparable) ? 1 : 0;
  known += trial.isInconclusiveFor(Inconclusive::Cause::Known) ? 1 : 0;
  if (trial.verdict() == Verdict::Inconclusive) return;
  ++sources[trial.asked->source];
  ++sizes[trial.asked->size];
  if (sample.size() < largestSample) {
    sample.push_back(trial.asked);
  } else if (trial.asked->isShowcase) {
    showcases.push_back(trial.asked);
  }
}

bool Tally::isHopeless() const {
  return inconclusive > mostInconclusivePerTest * tests + inconclusiveBeforeGivingUp;
}

std::string Tally::shortfall(bool cutShort) const {
  if (tests == 0 || inconclusive > mostInconclusivePerTest * tests)
    return "too few cases were conclusive";
  if (cutShort && tests < fewestTestsInTime)
    return "too few cases were conclusive before the time ran out";
  return "";
}

Evidence::Evidence(EvidenceSpec spec) : spec_(std::move(spec)) {
  using Role = FeatureSpec::Role;
  for (std::size_t bit = 0; bit < spec_.features.size(); ++bit) {
    const Role role = spec_.features[bit].role;
    missed_.set(bit, role == Role::Reported || role == Role::Tallied);
    talliedBits_.set(bit, role == Role::Tallied);
    if (talliedBits_[bit]) tallies_[bit] = 0;
    soughtBits_.set(bit, role == Role::Required || role == Role::Counted);
    if (soughtBits_[bit]) sought_.push_back({bit, role == Role::Counted});
  }
}

bool Evidence::Count::isShunned() const { return answered * fairShare < offered; }

/// How many cases must have each feature. Once the time is up no more can be drawn, so the least
/// will do.
std::uint64_t Evidence::needed(bool timeRanOut) const {
  if (timeRanOut) return fewestWithFeature;
  return std::clamp(all_.answered / fairShare, fewestWithFeature, enoughWithFeature);
}

FeatureSet Evidence::featuresOf(const Trial& trial) const {
  if (!trial.expected) return {};
  const FeatureSet bits = trial.is<Agreed>() ? wanted() : soughtBits_;
  FeatureSet features =
      (trial.knownFeatures ? *trial.knownFeatures : trial.kind->featuresOf(trial, bits)) & bits;
  for (const Sought& one : sought_) {
    // A count of 0 is no evidence, since a counter that was never connected says that too.
    if (one.needsCount && trial.countedSteps.value_or(0) == 0) features.reset(one.bit);
  }
  return features;
}

void Evidence::note(const Trial& trial, const FeatureSet& features) {
  if (!trial.expected) {
    std::uint64_t& unfinished =
        trial.isInconclusiveFor(Inconclusive::Cause::OutOfFuel) ? outOfFuel_ : tooLarge_;
    ++unfinished;
    return;
  }
  uncomparable_ += trial.isInconclusiveFor(Inconclusive::Cause::Uncomparable) ? 1 : 0;
  hasCounts_ = hasCounts_ || trial.countedSteps.value_or(0) > 0;
  missed_ &= ~features;
  for (auto& [bit, cases] : tallies_) cases += features[bit] ? 1 : 0;
  const auto add = [&](Count& count) {
    ++count.offered;
    count.answered += trial.is<Agreed>() ? 1 : 0;
  };
  add(all_);
  for (Sought& one : sought_) {
    if (features[one.bit]) add(one.count);
  }
}

void Evidence::noteTraits(const Trial& trial) {
  const auto* declined = std::get_if<Declined>(&trial.outcome);
  if (!trial.is<Agreed>() && (declined == nullptr || !declined->isSetAside)) return;
  for (const std::string& trait : trial.kind->traitsOf(trial)) {
    ++traits_[trait].offered;
    traits_[trait].answered += trial.is<Agreed>() ? 1 : 0;
  }
}

Remark Evidence::shortfallOfTraits() const {
  std::vector<std::string> untested;
  for (const auto& [trait, count] : traits_) {
    if (count.isShunned() && count.offered >= fewestWithFeature) untested.push_back(trait);
  }
  if (untested.empty()) return {};
  return {"the tool is all but untested on these, which the runtime fails on even without it: " +
              joined(untested, ", "),
          Remedy::LeaveOutFeatures};
}

FeatureSet Evidence::lacking(bool timeRanOut) const {
  FeatureSet features;
  for (const auto& [bit, needsCount, count] : sought_) {
    const bool canGrow = count.isShunned() ? count.offered < fewestWithFeature * fairShare
                                           : count.answered < needed(timeRanOut);
    features[bit] = canGrow && (hasCounts_ || !needsCount);
  }
  return features;
}

Remark Evidence::shortfall(bool timeRanOut) const {
  const auto answeredOf = [](const Count& count) {
    return "the machine gave a usable answer to " + std::to_string(count.answered) + " of " +
           std::to_string(count.offered) + " cases";
  };
  if (uncomparable_ * answersForOneUncomparable > all_.answered + uncomparable_)
    return {"over 1% of the answers " + spec_.ifUncomparable};
  if (all_.answered == 0 && all_.offered > 0)
    return {answeredOf(all_) + "; " + spec_.ifNoneAnswered};
  std::string shunned;
  for (const auto& [bit, needsCount, count] : sought_) {
    if (needsCount || !count.isShunned()) continue;
    const FeatureSpec& feature = spec_.features[bit];
    shunned += shunned.empty() ? answeredOf(count) + " that " + feature.name + "; " : ", and ";
    shunned += feature.advice;
  }
  if (!shunned.empty()) return {shunned};
  if (Remark untested = shortfallOfTraits(); !untested.empty()) return untested;
  for (const auto& [bit, needsCount, count] : sought_) {
    if (needsCount || count.answered >= needed(timeRanOut)) continue;
    const std::string lead = "too few cases that " + spec_.features[bit].name + " were conclusive";
    if (timeRanOut) return {lead + " before the time ran out", Remedy::RaiseTime};
    return {lead + "; " + (outOfFuel_ > tooLarge_ ? spec_.ifOutOfFuel : spec_.ifTooLarge)};
  }
  return {};
}

std::vector<std::string> Evidence::missed() const {
  std::vector<std::string> names;
  for (std::size_t bit = 0; bit < spec_.features.size(); ++bit) {
    if (missed_[bit]) names.push_back(spec_.features[bit].name);
  }
  return names;
}

FeatureCounts Evidence::tallies() const {
  FeatureCounts counts;
  for (const auto& [bit, cases] : tallies_) counts.emplace_back(spec_.features[bit].name, cases);
  return counts;
}

std::uint64_t Evidence::counted() const {
  std::uint64_t cases = 0;
  for (const Sought& one : sought_) cases += one.needsCount ? one.count.answered : 0;
  return cases;
}

}  // namespace closurecheck::detail
