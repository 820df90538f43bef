#include "tables.h"

#include <fmt/format.h>

#include <algorithm>

namespace closurecheck::cli {
namespace {

std::vector<std::string> lineOf(const StatsRow& row) {
  std::vector<std::string> line{fmt::format("{}", row.size), fmt::format("{}", row.cases),
                                fmt::format("{:.2f}%", 100 * static_cast<double>(row.unfinished) /
                                                           static_cast<double>(row.cases))};
  const Summary& steps = row["steps"];
  line.push_back(fmt::format("{:.2f}", steps.mean));
  line.push_back(fmt::format("{:.2f}", steps.high - steps.mean));
  for (const double share : {0.5, 0.9, 0.99})
    line.push_back(fmt::format("{}", steps.quantile(share)));
  for (const Summary& rule : row.rules) line.push_back(fmt::format("{:.2f}", rule.mean));
  for (const char* measure : {"longest_environment", "deepest_stack", "result_size"}) {
    line.push_back(fmt::format("{:.2f}", row[measure].mean));
  }
  line.push_back(fmt::format("{:.1f}%", 100 * row["share_in_use"].mean));
  if (row.unfinished == row.cases) std::fill(line.begin() + 3, line.end(), std::string("-"));
  return line;
}

std::string csvOf(const Summary& summary) {
  if (summary.histogram.empty()) return summary.name + ",,,,,,,";
  return fmt::format("{},{},{},{},{},{},{},{}", summary.name, summary.mean, summary.low,
                     summary.high, summary.quantile(0.5), summary.quantile(0.9),
                     summary.quantile(0.99), summary.quantile(1));
}

}  // namespace

Cells cellsOf(const Series& series) {
  Cells cells{{"size", "cases", "unfinished", "steps", "+-95%", "median", "q90", "q99"}};
  for (const std::string_view rule : rulesOf(series.options.machine, series.strategy()))
    cells[0].emplace_back(rule);
  for (const char* heading : {"env", "stack", "result", "in use"}) cells[0].emplace_back(heading);
  for (const StatsRow& row : series.rows) cells.push_back(lineOf(row));
  return cells;
}

std::string toText(const std::vector<Series>& table) {
  std::string text;
  for (const Series& series : table) {
    text += fmt::format("{}{}; means over the finished cases\n{}\n", text.empty() ? "" : "\n",
                        series.label(), series.conditions());
    const Cells cells = cellsOf(series);
    std::vector<std::size_t> widths(cells[0].size());
    for (const auto& line : cells) {
      for (std::size_t i = 0; i < line.size(); ++i) widths[i] = std::max(widths[i], line[i].size());
    }
    for (const auto& line : cells) {
      for (std::size_t i = 0; i < line.size(); ++i)
        text += fmt::format("{:>{}}", line[i], widths[i] + (i == 0 ? 0 : 2));
      text += '\n';
    }
  }
  return text;
}

std::string toCsv(const std::vector<Series>& table) {
  std::string text =
      "machine,strategy,generator,class,fuel,size,cases,unfinished,measure,mean,low,high,median,"
      "q90,q99,max\n";
  for (const Series& series : table) {
    const StatsOptions& options = series.options;
    for (const StatsRow& row : series.rows) {
      const std::string start =
          fmt::format("{},{},{},{},{},{},{},{},", name(options.machine), name(series.strategy()),
                      series.population(), name(options.family), options.limits.fuel, row.size,
                      row.cases, row.unfinished);
      for (const auto* group : {&row.rules, &row.measures}) {
        for (const Summary& summary : *group)
          text.append(start).append(csvOf(summary)).append("\n");
      }
    }
  }
  return text;
}

}  // namespace closurecheck::cli
