#include "closurecheck/stats.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>
#include <numeric>
#include <thread>

#include "closurecheck/counting.h"
#include "closurecheck/detail/runners/parallel.h"
#include "closurecheck/detail/stack.h"
#include "closurecheck/live.h"
#include "closurecheck/sampling.h"
#include "closurecheck/substitution.h"

namespace closurecheck {
namespace {

constexpr std::array measureNames{"steps",         "beta_steps",  "longest_environment",
                                  "deepest_stack", "result_size", "share_in_use"};

/// The normal quantile for 95% confidence.
constexpr double z = 1.959964;

/// The cases of one row, each a function of its number alone.
struct RowCases {
  std::uint64_t count;
  std::function<Closure(std::uint64_t)> at;
};

RowCases casesOf(const Family& family, Size size, const StatsOptions& options) {
  if (family.kind == ValueKind::Environment)
    throw InvalidArgument("machines run on terms and closures, not environments");
  detail::requireMember(family, size);
  const bool isExhaustive = options.population == Population::Exhaustive;
  // Every class has passed the limit long before size 64.
  const mpz_class total =
      isExhaustive ? count(family, family.scope.isTyped() ? size : std::min<Size>(size, 64))
                   : detail::bigNumber(options.count);
  if (total == 0) throw InvalidArgument("the count of cases must be at least 1");
  if (total > detail::bigNumber(mostStatsCases)) {
    detail::throwSizePastLimit(size, mostStatsCases, "cases for one row", Workaround::SampleFewer);
  }
  if (isExhaustive && family.scope.isTyped()) {
    // These have no ranks. Each is still run once, and a row does not depend on their order.
    return {total.get_ui(), [members = std::make_shared<Enumerator>(family, size, size),
                             mutex = std::make_shared<std::mutex>()](std::uint64_t /*number*/) {
              const std::lock_guard lock(*mutex);
              return toClosure(members->next().value());
            }};
  }
  if (isExhaustive) {
    return {total.get_ui(), [=](std::uint64_t number) {
              return toClosure(unrank(family, size, detail::bigNumber(number)));
            }};
  }
  const std::uint64_t seed = detail::mix(options.seed, size);
  if (options.population == Population::Live) {
    const Domain domain{family.scope,
                        family.kind == ValueKind::Term ? Entries::None : Entries::Any};
    return {options.count, [=](std::uint64_t number) {
              Random random(seed, number);
              return sampleLive({.domain = domain, .size = size, .wideShare = 0}, random);
            }};
  }
  return {options.count, [seed, sampler = Sampler(family, size)](std::uint64_t number) {
            Random random(seed, number);
            return toClosure(sampler(random));
          }};
}

void addCase(const Closure& closure, const StatsOptions& options, StatsRow& row) {
  // The size limit bounds growth, so that large inputs are not all unfinished.
  RunOptions running{options.strategy, options.limits};
  running.limits.size = detail::saturatingAdd(options.limits.size, closure.size());
  const MachineRun result = run(options.machine, closure, running);
  ++row.cases;
  if (!result.finished()) {
    ++row.unfinished;
    return;
  }
  for (std::size_t i = 0; i < row.rules.size(); ++i)
    ++row.rules[i].histogram[static_cast<double>(result.ruleCounts[i])];
  const std::array whole{
      std::accumulate(result.ruleCounts.begin(), result.ruleCounts.end(), std::uint64_t{0}),
      result.betaSteps, result.longestEnvironment, result.deepestStack, result.term.size()};
  for (std::size_t i = 0; i < whole.size(); ++i)
    ++row.measures[i].histogram[static_cast<double>(whole.at(i))];
  ++row.measures.back()
        .histogram[static_cast<double>(sizeInUse(closure)) / static_cast<double>(closure.size())];
}

void merge(const std::vector<Summary>& from, std::vector<Summary>& into) {
  for (std::size_t i = 0; i < from.size(); ++i) {
    for (const auto& [value, cases] : from[i].histogram) into[i].histogram[value] += cases;
  }
}

/// Sums run over the histogram in order, so they do not depend on the number of threads.
void summarise(Summary& summary, std::uint64_t finished, bool isExact) {
  if (finished == 0) return;
  const auto n = static_cast<double>(finished);
  const auto moment = [&](double centre, int power) {
    double sum = 0;
    for (const auto& [value, cases] : summary.histogram)
      sum += std::pow(value - centre, power) * static_cast<double>(cases);
    return sum;
  };
  summary.mean = moment(0, 1) / n;
  const double error =
      isExact || finished == 1 ? 0 : z * std::sqrt(moment(summary.mean, 2) / (n - 1) / n);
  summary.low = std::max(0.0, summary.mean - error);
  summary.high = summary.mean + error;
}

/// Wilson's interval, which stays sound for shares near 0.
void boundUnfinished(StatsRow& row, bool isExact) {
  const auto n = static_cast<double>(row.cases);
  const double share = static_cast<double>(row.unfinished) / n;
  const double pull = isExact ? 0 : z * z / n;
  const double reach = std::sqrt(pull * share * (1 - share) + pull * pull / 4);
  row.unfinishedLow = std::max(0.0, (share + pull / 2 - reach) / (1 + pull));
  row.unfinishedHigh = std::min(1.0, (share + pull / 2 + reach) / (1 + pull));
}

}  // namespace

double Summary::quantile(double share) const {
  std::uint64_t total = 0;
  for (const auto& [value, cases] : histogram) total += cases;
  std::uint64_t seen = 0;
  for (const auto& [value, cases] : histogram) {
    seen += cases;
    if (static_cast<double>(seen) >= share * static_cast<double>(total)) return value;
  }
  return 0;
}

const Summary& StatsRow::operator[](std::string_view name) const {
  for (const auto* group : {&rules, &measures}) {
    for (const Summary& summary : *group) {
      if (summary.name == name) return summary;
    }
  }
  throw InvalidArgument("there is no rule or measure called " + std::string(name));
}

Size sizeInUse(const Closure& closure) {
  Size used = 0;
  detail::Stack<const Closure*> pending;
  pending.push(&closure);
  while (!pending.empty()) {
    const Closure& next = *pending.pop();
    used = detail::saturatingAdd(used, next.term().size());
    for (const Index index : freeIndices(next.term())) {
      if (index < next.environment().size()) pending.push(&next.environment()[index]);
    }
  }
  return used;
}

StatsRow measure(Size size, const StatsOptions& options) {
  const Strategy strategy = strategyFor(options.machine, options.strategy);
  const Family family{options.family.kind, scopeUnder(strategy, options.family.scope)};
  const RowCases cases = casesOf(family, size, options);
  StatsRow row{size};
  for (const std::string_view rule : rulesOf(options.machine, strategy))
    row.rules.push_back({std::string(rule)});
  for (const char* measureName : measureNames) row.measures.push_back({measureName});

  const unsigned jobs = std::clamp(
      options.jobs > 0 ? options.jobs : std::thread::hardware_concurrency(), 1U, detail::mostJobs);
  std::vector<StatsRow> parts(jobs, row);
  std::atomic<std::uint64_t> next = 0;
  detail::inParallel(jobs, [&](unsigned job) {
    for (std::uint64_t number = next++; number < cases.count; number = next++) {
      addCase(cases.at(number), options, parts[job]);
      if (job == 0 && options.progress)
        options.progress(static_cast<double>(number) / static_cast<double>(cases.count));
    }
  });
  for (const StatsRow& part : parts) {
    row.cases += part.cases;
    row.unfinished += part.unfinished;
    merge(part.rules, row.rules);
    merge(part.measures, row.measures);
  }
  const bool isExact = options.population == Population::Exhaustive;
  for (auto* group : {&row.rules, &row.measures}) {
    for (Summary& summary : *group) summarise(summary, row.cases - row.unfinished, isExact);
  }
  boundUnfinished(row, isExact);
  return row;
}

}  // namespace closurecheck
