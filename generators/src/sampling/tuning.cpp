// In large values, a feature's frequency is the derivative of −log ρ in the log of its weight, and
// −log ρ is convex in those logs. So the weights minimise −log ρ − Σ target × log weight.

#include "closurecheck/tuning.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "closurecheck/fold.h"
#include "generating_functions.h"

namespace closurecheck {
namespace {

using detail::Real;

enum Counted : std::size_t { Abstractions, Applications, Redexes, Successors, Closures };
constexpr std::size_t featureCount = 5;
constexpr std::array featureNames{"abstractions", "applications", "redexes", "successors",
                                  "closures"};

using Vector = std::array<double, featureCount>;
using Matrix = std::array<Vector, featureCount>;
using Targets = std::array<std::optional<double>, featureCount>;

/// Every unit of size is an abstraction, an application, a successor or a zero, and a term has one
/// more index than applications. So the frequencies, with these factors, add up to 1.
constexpr Vector shareOfSize{1, 2, 0, 1, 1};

Weights weightsOf(const Vector& logs) {
  return {std::exp(logs[0]), std::exp(logs[1]), std::exp(logs[2]), std::exp(logs[3]),
          std::exp(logs[4])};
}

Real growth(const Family& family, const Vector& logs) {
  return -std::log(detail::GeneratingFunctions(family, weightsOf(logs)).atSingularity().z);
}

Vector moved(Vector logs, std::size_t feature, double step) {
  logs[feature] += step;
  return logs;
}

double frequency(const Family& family, const Vector& logs, std::size_t feature) {
  constexpr double step = 1e-5;
  return static_cast<double>(growth(family, moved(logs, feature, step)) -
                             growth(family, moved(logs, feature, -step))) /
         (2 * step);
}

[[noreturn]] void refuse(const std::string& reason) {
  throw InvalidArgument("these frequencies cannot be reached: " + reason);
}

std::string shown(double number) {
  std::ostringstream text;
  text << number;
  return text.str();
}

void checkReachable(const Family& family, const Targets& targets) {
  const bool isTerm = family.kind == ValueKind::Term;
  if (isTerm && targets[Closures]) refuse("a term holds no closures");
  double total = 0;
  bool leavesRoom = false;
  for (std::size_t f = 0; f < featureCount; ++f) {
    if (targets[f] && !(*targets[f] > 0 && *targets[f] < 1)) {
      refuse(std::string("that of ") + featureNames[f] + " must lie between 0 and 1, not " +
             shown(*targets[f]));
    }
    // A redex takes an abstraction and an application.
    const double least = f <= Applications ? targets[Redexes].value_or(0) : 0;
    if (targets[f] && *targets[f] <= least) {
      refuse(std::string("there must be more ") + featureNames[f] + " than redexes");
    }
    total += shareOfSize[f] * targets[f].value_or(least);
    leavesRoom = leavesRoom || (!targets[f] && f != Redexes && !(isTerm && f == Closures));
  }
  if (leavesRoom ? total >= 1 : std::abs(total - 1) > 1e-4) {
    refuse(
        "abstractions + 2 x applications + successors + closures is always 1, and a redex takes "
        "an abstraction and an application; these make " +
        shown(total));
  }
}

/// Solves `matrix` x = `vector` for a positive definite matrix.
Vector solve(Matrix matrix, Vector vector) {
  for (std::size_t pivot = 0; pivot < featureCount; ++pivot) {
    for (std::size_t row = 0; row < featureCount; ++row) {
      const double factor = row == pivot ? 0 : matrix[row][pivot] / matrix[pivot][pivot];
      for (std::size_t column = 0; column < featureCount; ++column) {
        matrix[row][column] -= factor * matrix[pivot][column];
      }
      vector[row] -= factor * vector[pivot];
    }
  }
  for (std::size_t f = 0; f < featureCount; ++f) vector[f] /= matrix[f][f];
  return vector;
}

/// Newton's method, damped and with a line search.
class Solver {
 public:
  Solver(const Family& family, const Targets& targets) : family_(family), targets_(targets) {}

  Weights run() {
    for (int round = 0; round < 60 && measure() > 1e-6; ++round) {
      if (!descend(solve(curvature(), shortfall_))) break;
    }
    if (measure() <= 2e-3) return weightsOf(logs_);
    std::string nearest;
    for (std::size_t f = 0; f < featureCount; ++f) {
      if (!targets_[f]) continue;
      nearest.append(" ")
          .append(featureNames[f])
          .append("=")
          .append(shown(*targets_[f] - shortfall_[f]));
    }
    refuse("no large " + name(family_) + " have this mix; the nearest found is" + nearest);
  }

 private:
  /// Returns the worst relative error.
  double measure() {
    double worst = 0;
    for (std::size_t f = 0; f < featureCount; ++f) {
      if (!targets_[f]) continue;
      shortfall_[f] = *targets_[f] - frequency(family_, logs_, f);
      worst = std::max(worst, std::abs(shortfall_[f]) / *targets_[f]);
    }
    return worst;
  }

  Matrix curvature() const {
    constexpr double step = 1e-3;
    Matrix matrix{};
    for (std::size_t f = 0; f < featureCount; ++f) {
      for (std::size_t g = 0; g <= f && targets_[f]; ++g) {
        if (!targets_[g]) continue;
        const double there = frequency(family_, moved(logs_, g, step), f);
        matrix[f][g] = matrix[g][f] = (there - (*targets_[f] - shortfall_[f])) / step;
      }
      // The damping also covers the one direction that only rescales z.
      matrix[f][f] += 1e-4 * targets_[f].value_or(1) + std::abs(shortfall_[f]) / 4;
    }
    return matrix;
  }

  Real objective(const Vector& logs) const {
    Real value = growth(family_, logs);
    for (std::size_t f = 0; f < featureCount; ++f) value -= targets_[f].value_or(0) * logs[f];
    return value;
  }

  bool descend(const Vector& direction) {
    const Real before = objective(logs_);
    for (int halvings = 0; halvings < 20; ++halvings) {
      Vector next = logs_;
      for (std::size_t f = 0; f < featureCount; ++f) {
        next[f] = std::clamp(next[f] + std::ldexp(direction[f], -halvings), -12.0, 12.0);
      }
      if (objective(next) >= before) continue;
      logs_ = next;
      return true;
    }
    return false;
  }

  Family family_;
  Targets targets_;
  Vector logs_{};
  Vector shortfall_{};
};

using Counts = PerFeature<std::uint64_t>;

void addTerm(const Term& term, Counts& counts) {
  // The fold's result says whether a subterm is an abstraction.
  fold(
      term,
      [&](Index index) {
        counts.successors += index;
        return false;
      },
      [&](bool /*body*/) {
        ++counts.abstractions;
        return true;
      },
      [&](bool functionIsAbstraction, bool /*argument*/) {
        ++counts.applications;
        counts.redexes += functionIsAbstraction ? 1 : 0;
        return false;
      });
}

void addClosure(const Closure& closure, Counts& counts) {
  using Nothing = std::monostate;
  fold<Nothing>(closure, [&](const Term& term, const std::vector<Nothing>& /*entries*/) {
    ++counts.closures;
    addTerm(term, counts);
    return Nothing();
  });
}

}  // namespace

Weights tune(const Family& family, const Frequencies& targets) {
  const Targets wanted{targets.abstractions, targets.applications, targets.redexes,
                       targets.successors, targets.closures};
  checkReachable(family, wanted);
  return Solver(family, wanted).run();
}

PerFeature<double> frequenciesOf(const Family& family, const Weights& weights) {
  const Vector logs{std::log(weights.abstractions), std::log(weights.applications),
                    std::log(weights.redexes), std::log(weights.successors),
                    std::log(weights.closures)};
  const auto of = [&](Counted feature) { return frequency(family, logs, feature); };
  return {of(Abstractions), of(Applications), of(Redexes), of(Successors), of(Closures)};
}

PerFeature<std::uint64_t> featuresOf(const Value& value) {
  Counts counts{};
  if (const auto* term = std::get_if<Term>(&value)) addTerm(*term, counts);
  if (const auto* closure = std::get_if<Closure>(&value)) addClosure(*closure, counts);
  if (const auto* environment = std::get_if<Environment>(&value)) {
    for (const Closure& entry : *environment) addClosure(entry, counts);
  }
  return counts;
}

}  // namespace closurecheck
