#include "closurecheck/detail/engine/account.h"

#include <utility>

#include "closurecheck/detail/text.h"

namespace closurecheck::detail {
namespace {

constexpr std::size_t widestProblem = 300;
/// A machine may word each refusal in its own way, so the rest are counted together.
constexpr std::size_t mostKindsOfDecline = 8;

Trouble troubleOf(const Trial& troubled, Fate fate) {
  const std::string words = troubled.complaint();
  return {fate, troubled.failed() ? std::optional(troubled.failure().kind) : std::nullopt,
          cut(words.substr(0, words.find('\n')), widestProblem)};
}

}  // namespace

void Account::enter(const Trial& troubled, Fate fate, std::uint64_t count) {
  entries_.try_emplace({fate, troubled.symptom()}, troubleOf(troubled, fate)).first->second.count +=
      count;
}

void Account::enterDoubt(const Trial& troubled, Remark reason) {
  enter(troubled, Fate::NoVerdict);
  noteDoubt(std::move(reason));
}

std::optional<Failure> Account::takeOpen() {
  if (open_.empty()) return std::nullopt;
  Failure first = std::move(open_.front());
  open_.pop_front();
  return first;
}

Failure Account::takeOpen(const Trial& failed) {
  Failure taken{failed};
  std::erase_if(open_, [&](const Failure& open) {
    const bool isIt = open.trial.asked == failed.asked;
    if (isIt) taken.history = open.history;
    return isIt;
  });
  return taken;
}

void Account::close(const Trial& counterexample,
                    const std::function<bool(const Trial&)>& isPastLimit) {
  enter(counterexample, Fate::Counterexample);
  for (const Failure& open : std::exchange(open_, {})) {
    const bool isAlike = open.trial.symptom() == counterexample.symptom();
    enter(open.trial, isPastLimit(open.trial) ? Fate::Limit
                      : isAlike               ? Fate::Counterexample
                                              : Fate::NoVerdict);
  }
}

Account::Declines& Account::declinesLike(const Trial& declined) {
  const std::string symptom = declined.symptom();
  if (declines_.size() < mostKindsOfDecline || declines_.contains(symptom))
    return declines_.try_emplace(symptom, Declines{troubleOf(declined, Fate::Declined)})
        .first->second;
  return declines_.try_emplace("", Declines{{Fate::Declined, {}, "in other words"}}).first->second;
}

void Account::enterDecline(const Trial& declined) {
  if (settings_.limitPolicy == LimitPolicy::Demand && settings_.statedBounds != noBounds) {
    return enterDoubt(declined, {"the machine declined a case within the stated bounds",
                                 Remedy::NarrowDemandedCases});
  }
  Declines& like = declinesLike(declined);
  ++like.trouble.count;
  if (settings_.learnsLimits() || settings_.statedBounds != noBounds)
    like.extents.push_back(declined.extent());
}

void Account::demand(const Trial& declined, Dimension dimension) {
  declinesLike(declined).wasDemanded = true;
  const Dimension stated =
      settings_.statedBounds[dimension] != unbounded ? dimension : Dimension::Depth;
  if (!doubt_.empty()) return;
  doubt_ = {"the machine declined a plain case with " + std::string(name(stated)) + " " +
                std::to_string(declined.extent()[stated]),
            Remedy::LowerBound,
            {stated, settings_.statedBounds[stated]}};
}

std::set<std::uint64_t> Account::declinedSizes(Dimension dimension) const {
  std::set<std::uint64_t> sizes;
  for (const auto& [symptom, like] : declines_) {
    for (const Extent& extent : like.extents) sizes.insert(extent[dimension]);
  }
  return sizes;
}

std::vector<Trouble> Account::entries(const Extent& bounds) const {
  Entries all = entries_;
  for (const auto& declines : declines_) {
    const Declines& like = declines.second;
    const auto add = [&](Fate fate, std::uint64_t count) {
      const Trouble none{fate, {}, like.trouble.problem};
      if (count > 0) all.try_emplace({fate, declines.first}, none).first->second.count += count;
    };
    const std::uint64_t past =
        std::count_if(like.extents.begin(), like.extents.end(),
                      [&](const Extent& extent) { return !extent.isWithin(bounds); });
    add(Fate::Limit, past);
    add(like.wasDemanded ? Fate::NoVerdict : Fate::Declined, like.trouble.count - past);
  }
  std::vector<Trouble> listed;
  listed.reserve(all.size());
  for (const auto& [key, trouble] : all) listed.push_back(trouble);
  return listed;
}

std::string describeLimit(const Trial& beyond) {
  std::string words = beyond.complaint();
  if (beyond.failed()) return words;
  return words.empty() ? "it declines" : "it declines: " + words;
}

}  // namespace closurecheck::detail
