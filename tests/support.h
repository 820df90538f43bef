#pragma once

#include <cmath>
#include <fstream>
#include <map>
#include <sstream>

#include "closurecheck/gtest.h"

namespace closurecheck::testing_support {

/// Sanitizers make everything several times slower, so the longest tests do less under them.
inline const bool isSanitized = std::getenv("CLOSURECHECK_SANITIZED") != nullptr;

using Row = std::map<std::string, std::string>;

/// A table of tests/data, whose figures come from a separate program.
inline std::vector<Row> table(const std::string& name) {
  std::ifstream file(std::string(CLOSURECHECK_TEST_DATA) + "/" + name);
  std::vector<std::string> columns;
  std::vector<Row> rows;
  for (std::string line; std::getline(file, line);) {
    std::istringstream text(line);
    std::vector<std::string> cells;
    for (std::string cell; std::getline(text, cell, '\t');) cells.push_back(cell);
    if (columns.empty()) {
      columns = cells;
      continue;
    }
    Row& row = rows.emplace_back();
    for (std::size_t i = 0; i < columns.size(); ++i) row[columns[i]] = cells.at(i);
  }
  if (rows.empty()) throw std::runtime_error("no rows in " + name);
  return rows;
}

inline std::vector<Family> allFamilies() {
  std::vector<Family> all;
  for (const ValueKind kind : {ValueKind::Term, ValueKind::Closure, ValueKind::Environment}) {
    for (const Scope scope : {Scope::plain(), Scope::closed(), Scope::open(1), Scope::open(2)})
      all.push_back({kind, scope});
  }
  return all;
}

inline std::vector<Domain> allDomains() {
  return {{},
          {Scope::closed()},
          {Scope::open(2)},
          {Scope::plain(), Entries::None},
          {Scope::closed(), Entries::None},
          {Scope::closed(), Entries::Values}};
}

/// A chi-square test that `draw` is uniform on `classes` results. It rejects a uniform one about
/// once in 30,000 seeds, by the Wilson-Hilferty approximation.
template <class Draw>
bool looksUniform(std::size_t classes, Draw draw) {
  const std::size_t draws = std::max<std::size_t>(30 * classes, 6000);
  std::map<decltype(draw()), double> seen;
  for (std::size_t i = 0; i < draws; ++i) ++seen[draw()];
  if (seen.size() != classes) return false;
  const double expected = static_cast<double>(draws) / static_cast<double>(classes);
  double statistic = 0;
  for (const auto& [value, times] : seen)
    statistic += (times - expected) * (times - expected) / expected;
  const auto freedom = static_cast<double>(classes - 1);
  return std::cbrt(statistic / freedom) < 1 - 2 / (9 * freedom) + 4 * std::sqrt(2 / (9 * freedom));
}

/// The message of the exception that `action` throws, or "nothing was thrown".
template <class Exception, class Action>
std::string thrown(Action action) {
  try {
    action();
  } catch (const Exception& error) {
    return error.what();
  }
  return "nothing was thrown";
}

inline testing::AssertionResult has(const std::string& text, const std::string& part) {
  return testing::AssertionResult(text.find(part) != std::string::npos)
         << "looked for '" << part << "' in:\n"
         << text;
}

}  // namespace closurecheck::testing_support

namespace closurecheck {
using namespace testing_support;
}  // namespace closurecheck
