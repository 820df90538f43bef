#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "../code.h"
#include "closurecheck/random.h"
#include "generating_functions.h"

namespace closurecheck::detail {

/// The point at which a free Boltzmann draw has this mean size.
inline Point pointWithMeanSize(const GeneratingFunctions& functions, Size mean) {
  const Real radius = functions.atSingularity().z;
  const auto logValue = [&](Real z) { return std::log(functions.valueAt(functions.at(z))); };
  const Real z = bisect(0, radius * (1 - 1e-15L), [&](Real x) {
    const Real step = std::min(x, radius - x) / 64;
    return x * (logValue(x + step) - logValue(x - step)) / (2 * step) < static_cast<Real>(mean);
  });
  return functions.at(std::max<Real>(z, radius * 1e-9L));
}

/// Draws freely at one point, and rejects until the size lies in a window.
class BoltzmannSampler {
 public:
  BoltzmannSampler(const GeneratingFunctions& functions, const Point& point, Size smallest,
                   Size largest)
      : family_(functions.family()),
        levels_(point.levels.size()),
        successor_(static_cast<double>(point.z * functions.weights().successors)),
        anotherEntry_(static_cast<double>(point.closures)),
        smallest_(smallest),
        largest_(largest) {
    const Real apply = point.z * functions.weights().applications;
    Real rest = point.levels.back().total / (1 - point.closures);
    for (std::size_t p = levels_.size(); p-- > 0;) {
      const auto [total, abstractions] = point.levels[p];
      rest = total + point.closures * rest;
      const Real upToRedex =
          abstractions / total + apply * functions.weights().redexes * abstractions;
      levels_[p] = {static_cast<double>(abstractions / total), static_cast<double>(upToRedex),
                    static_cast<double>(upToRedex + apply * (total - abstractions)),
                    static_cast<double>(point.z / total), static_cast<double>(total / rest)};
    }
    // Rounding must not let a closed term be an index.
    if (family_.scope == Scope::closed()) levels_[0].application = 2;
  }

  Value operator()(Random& random) const {
    const Size mostWork = 1'000'000'000 + 500 * smallest_;
    std::vector<Task> tasks;
    PrefixCode code;
    for (Size spent = 0; spent < mostWork; spent += code.size()) {
      tasks.clear();
      code.clear();
      const Size size = attempt(random, tasks, code);
      if (size >= smallest_ && size <= largest_) return build(code, family_.kind);
    }
    throw LimitExceeded(
        Limit::Fixed,
        "no draw had a size in range within the limit of " + std::to_string(mostWork) + " choices",
        Workaround::WidenTolerance);
  }

 private:
  /// Cumulative probabilities of the choices at one level.
  struct Level {
    double abstraction;
    double redex;
    double application;
    double indexZero;  // not cumulative
    double lastEntry;
  };
  enum class Goal : std::uint8_t { Term, NotAbstraction, Closure, Environment };
  struct Task {
    Goal goal;
    std::uint32_t level;
  };

  /// Returns the size of the code, and stops as soon as that is too large.
  Size attempt(Random& random, std::vector<Task>& tasks, PrefixCode& code) const {
    constexpr std::array goals{Goal::Term, Goal::Closure, Goal::Environment};
    Task task{goals.at(static_cast<std::size_t>(family_.kind)), 0};
    Size size = 0;
    while (size + tasks.size() <= largest_ + 1) {
      const auto [goal, p] = task;
      const Level& level = levels_[std::min<std::size_t>(p, levels_.size() - 1)];
      double draw = random.unit();
      if (goal == Goal::Closure && draw < level.lastEntry) {
        code.push_back(bareMark);
        task.goal = Goal::Term;
        continue;
      }
      if (goal == Goal::Closure || (goal == Goal::Environment && draw < anotherEntry_)) {
        code.push_back(entryMark);
        tasks.push_back({goal, p + 1});
        task = {Goal::Closure, 0};
        continue;
      }
      if (goal == Goal::Environment) {
        endEnvironment(code);
        return size;
      }
      ++size;
      if (goal == Goal::NotAbstraction) draw = level.abstraction + draw * (1 - level.abstraction);
      if (draw < level.abstraction) {
        code.push_back(abstractionMark);
        task = {Goal::Term, p + 1};
      } else if (draw < level.application) {
        code.push_back(applicationMark);
        tasks.push_back({Goal::Term, p});
        task = draw < level.redex ? Task{Goal::Term, p + 1} : Task{Goal::NotAbstraction, p};
        if (draw < level.redex) code.push_back(abstractionMark);
        size += task.level - p;
      } else {
        code.push_back(drawIndex(draw - level.application, level.indexZero, p));
        size += code.back();
        if (tasks.empty()) return size;
        task = tasks.back();
        tasks.pop_back();
      }
    }
    return largest_ + 1;
  }

  Index drawIndex(double leftOver, double probability, Index level) const {
    const Index last = family_.scope.under(level) - 1;
    Index index = 0;
    for (; leftOver >= probability && probability > 1e-18 && index < last; ++index) {
      leftOver -= probability;
      probability *= successor_;
    }
    return index;
  }

  Family family_;
  std::vector<Level> levels_;
  double successor_;
  double anotherEntry_;
  Size smallest_;
  Size largest_;
};

}  // namespace closurecheck::detail
