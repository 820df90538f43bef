#pragma once

// A kind of case that has nothing to do with closures: a list of numbers, to be added up.

#include <gtest/gtest.h>

#include <bit>
#include <charconv>
#include <numeric>

#include "closurecheck/detail/engine/engine.h"
#include "closurecheck/random.h"

namespace closurecheck::detail::toy {

using Numbers = std::vector<std::uint64_t>;

inline std::uint64_t sumOf(const Numbers& numbers) {
  return std::accumulate(numbers.begin(), numbers.end(), std::uint64_t{0});
}
inline std::uint64_t largestOf(const Numbers& numbers) {
  return *std::max_element(numbers.begin(), numbers.end());
}
inline Numbers numbersIn(std::string_view text) {
  const char* last = text.data() + text.size();
  Numbers numbers;
  for (const char* at = text.data(); at < last; ++at) {
    const auto [end, error] = std::from_chars(at, last, numbers.emplace_back());
    if (error != std::errc()) return {};
    at = end;
  }
  return numbers;
}

struct List : Case {
  Numbers numbers;
};

inline CasePtr listOf(const Numbers& numbers, bool isStored = false) {
  return std::make_shared<List>(List{{numbers.size() + sumOf(numbers), "toy", isStored}, numbers});
}
inline const Numbers& numbersOf(const Case& list) { return static_cast<const List&>(list).numbers; }

/// A list has as many entries as it has numbers, and is as large in `ofLargest` as the largest.
class Lists : public CaseKind {
 public:
  static constexpr std::uint64_t widest = 200;

  std::uint64_t seed = 1;
  std::uint64_t slotsForOneWide = 3;
  Dimension ofLargest = Dimension::Steps;

  CasePtr draw(std::uint64_t slot, unsigned halvings) const override {
    if (halvings > 7) return nullptr;
    Random random(seed, slot);
    const std::uint64_t width = std::max<std::uint64_t>(random.between(32, widest) >> halvings, 1);
    Numbers numbers(slot % slotsForOneWide == slotsForOneWide - 1 ? width : random.between(1, 8));
    for (std::uint64_t& number : numbers) number = random.below(10);
    if (slot % 4 == 3)
      numbers[0] =
          random.between(64, widest) * (ofLargest == Dimension::Depth ? 10 : 1) >> halvings;
    return listOf(numbers);
  }
  Trial expect(CasePtr asked) const override {
    const Numbers& numbers = numbersOf(*asked);
    return {this, asked, std::make_shared<Result>(Result{sumOf(numbers), numbers.size() - 1})};
  }
  std::string write(const Case& asked) const override {
    std::string text;
    for (const std::uint64_t number : numbersOf(asked)) text += std::to_string(number) + " ";
    return text.substr(0, text.size() - 1);
  }
  void judge(Trial& trial, const std::string& answer) const override {
    const Numbers sum = numbersIn(answer);
    trial.outcome = Failed{sum.size() == 1 ? FailureKind::Wrong : FailureKind::Unreadable};
    if (sum.size() == 1) trial.actual = std::make_shared<Result>(Result{sum[0]});
    if (trial.expected && sum == Numbers{trial.expected->hash}) trial.outcome = Agreed();
  }
  void shrink(const Descent& descent) const override {
    while (takesStep(Numbers(numbersOf(*descent.smallest.asked)), descent)) continue;
  }
  Extent measure(const Trial& trial) const override {
    const Numbers& numbers = numbersOf(*trial.asked);
    return Extent().with(Dimension::Entries, numbers.size()).with(ofLargest, largestOf(numbers));
  }

  EvidenceSpec evidence() const override {
    using Role = FeatureSpec::Role;
    return {{{Role::Required, "add", "let it add"}, {Role::Reported, "a seven"}}, "let it answer"};
  }
  FeatureSet featuresOf(const Trial& trial, const FeatureSet& /*wanted*/) const override {
    const Numbers& numbers = numbersOf(*trial.asked);
    return FeatureSet()
        .set(0, numbers.size() > 1)
        .set(1, std::count(numbers.begin(), numbers.end(), 7) > 0);
  }

  std::string store(const Case& kept) const override { return write(kept); }
  std::vector<CasePtr> load(std::string_view text, const std::string& /*file*/,
                            std::size_t /*line*/) const override {
    const Numbers numbers = numbersIn(text);
    return numbers.empty() ? Candidate() : Candidate{listOf(numbers, true)};
  }

  ProbeSpec probes() const override {
    return {{{ofLargest, [](std::uint64_t mark) { return listOf({mark}); }},
             {Dimension::Entries, [](std::uint64_t mark) { return listOf(Numbers(mark)); }}},
            widest,
            [](const Extent& bounds) { return bounds.meet(Extent(widest)); }};
  }
  /// Each binary digit starts a number, or adds one to the last.
  Candidate enumerate(std::uint64_t number, const Case& /*like*/) const override {
    Numbers numbers;
    for (auto digit = std::bit_width(number + 1); digit-- > 0;) {
      if (((number + 1) >> digit & 1) != 0) {
        numbers.push_back(0);
      } else {
        ++numbers.back();
      }
    }
    return {listOf(numbers)};
  }

 private:
  static bool takesStep(const Numbers& from, const Descent& descent) {
    for (std::size_t run = from.size() / 2; run > 0; run /= 2) {
      for (std::size_t start = 0; start + run <= from.size(); start += run) {
        Numbers fewer = from;
        fewer.erase(fewer.begin() + start, fewer.begin() + start + run);
        if (descent.fails({listOf(fewer)})) return true;
      }
    }
    Numbers lower = from;
    for (std::uint64_t& number : lower) {
      for (std::uint64_t step = number; step > 0; step /= 2) {
        while (number >= step && (number -= step, true)) {
          if (descent.fails({listOf(lower)})) continue;
          number += step;
          break;
        }
      }
    }
    return lower != from;
  }
};

/// A check of lists, which a test sets up and then runs.
struct ToyCheck {
  Lists kind;
  Settings settings{.schedule = {.tests = 100}, .limitPolicy = LimitPolicy::Learn, .certify = 1000};
  std::vector<CasePtr> stored = {};
  std::vector<CasePtr> known;
  OnFault onFault = {};
  /// If this is set, the stored case is replayed.
  std::optional<AfterReplay> afterReplay = {};

  /// A `std::string` that is thrown interrupts it.
  Findings run(const std::function<std::unique_ptr<Runner>()>& runners) {
    const Setup setup{kind, [&] { return textSubject(kind, runners()); }, settings};
    Findings found =
        afterReplay ? replay(setup, stored, *afterReplay) : search(setup, stored, onFault, known);
    try {
      if (found.interruption) std::rethrow_exception(found.interruption);
    } catch (const std::string&) {
      // The findings hold all the same.
    }
    return found;
  }
};

/// The first reason why there is no verdict.
inline Remark reasonOf(const Findings& findings) {
  return findings.reasons().empty() ? Remark() : findings.reasons().front();
}

inline std::uint64_t countOf(const Findings& findings, Fate fate) {
  std::uint64_t count = 0;
  for (const Trouble& trouble : findings.trouble) count += trouble.fate == fate ? trouble.count : 0;
  return count;
}

/// The smallest list that failed; empty if none did.
inline Numbers witnessOf(const Findings& findings) {
  return findings.witness ? numbersOf(*findings.witness->trial.asked) : Numbers();
}

using Bounds = std::vector<std::pair<Dimension, std::uint64_t>>;

inline Bounds boundsOf(const Findings& findings) {
  Bounds bounds;
  for (const MachineLimit& limit : findings.limits)
    bounds.emplace_back(limit.dimension, limit.largest);
  return bounds;
}

inline bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace closurecheck::detail::toy
