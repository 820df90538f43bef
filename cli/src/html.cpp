#include <fmt/format.h>

#include <set>

#include "markup.h"
#include "plot.h"
#include "tables.h"

namespace closurecheck::cli {
namespace {

constexpr const char* head = R"(<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>What the machines cost</title>
<style>
body { font: 15px/1.4 system-ui, sans-serif; color: #222; background: #fff; max-width: 1100px; margin: 1em auto; padding: 0 1em }
h1 { font-size: 1.5em; margin: 0 } h2 { font-size: 1.05em; margin: .9em 0 0 } p { margin: .2em 0 .4em; color: #555 }
main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 420px), 1fr)); gap: 0 2em }
.key { margin-right: 1.1em; display: inline-block; color: #222 }
.key i { display: inline-block; width: .8em; height: .8em; margin-right: .3em }
.bar { display: flex; height: 1.3em; margin-top: .2em } .mix { margin: .6em 0 } .mix .key { font-size: .85em }
.table { overflow-x: auto } table { border-collapse: collapse; font-size: .9em; font-variant-numeric: tabular-nums }
th, td { padding: .15em .6em; text-align: right; border-bottom: 1px solid #e4e4e4; white-space: nowrap }
</style></head><body>
<h1>What the machines cost</h1>
)";

using Table = std::vector<Series>;

std::string key(std::size_t number, const std::string& label) {
  return fmt::format(R"(<span class="key"><i style="background:{}"></i>{}</span>)", colour(number),
                     escaped(label));
}

std::string section(const std::string& title, const std::string& explanation,
                    const std::string& body) {
  return fmt::format("<section><h2>{}</h2><p>{}</p>{}</section>\n", escaped(title),
                     escaped(explanation), body);
}

std::string againstSize(const Table& table, const char* measure, const std::string& label,
                        double scale, bool withMedian) {
  std::vector<Curve> curves;
  for (std::size_t i = 0; i < table.size(); ++i) {
    Curve mean{{}, i};
    Curve median{{}, i, true};
    for (const StatsRow& row : table[i].rows) {
      const Summary& summary = row[measure];
      if (summary.histogram.empty()) continue;
      mean.dots.push_back({static_cast<double>(row.size), scale * summary.mean, scale * summary.low,
                           scale * summary.high});
      median.dots.push_back({static_cast<double>(row.size), scale * summary.quantile(0.5)});
    }
    curves.push_back(mean);
    if (withMedian) curves.push_back(median);
  }
  return plot(curves, "size", label);
}

std::string unfinishedShares(const Table& table) {
  std::vector<Curve> curves;
  for (const Series& series : table) {
    curves.push_back({{}, curves.size()});
    for (const StatsRow& row : series.rows) {
      const double share = static_cast<double>(row.unfinished) / static_cast<double>(row.cases);
      curves.back().dots.push_back({static_cast<double>(row.size), 100 * share,
                                    100 * row.unfinishedLow, 100 * row.unfinishedHigh});
    }
  }
  return plot(curves, "size", "% of cases");
}

std::string stepDistribution(const Table& table) {
  std::vector<Curve> curves;
  for (const Series& series : table) {
    curves.push_back({{}, curves.size()});
    const StatsRow& row = series.rows.back();
    std::uint64_t atLeast = row.cases - row.unfinished;
    const auto finished = static_cast<double>(atLeast);
    double next = 1;
    for (const auto& [steps, cases] : row["steps"].histogram) {
      if (steps >= next) {
        curves.back().dots.push_back({steps, 100 * static_cast<double>(atLeast) / finished});
        next = steps * 1.2;
      }
      atLeast -= cases;
    }
  }
  return plot(curves, "steps", "% of finished cases");
}

std::string ruleMix(const Table& table) {
  std::string html;
  for (const Series& series : table) {
    const StatsRow& row = series.rows.back();
    const double total = row["steps"].mean;
    std::string bar;
    std::string keys;
    for (std::size_t i = 0; i < row.rules.size(); ++i) {
      const double percent = total > 0 ? 100 * row.rules[i].mean / total : 0;
      bar +=
          fmt::format(R"(<span style="width:{:.2f}%;background:{}"></span>)", percent, colour(i));
      keys += key(i, fmt::format("{} {:.0f}%", row.rules[i].name, percent));
    }
    html += fmt::format(R"(<div class="mix">{}<div class="bar">{}</div>{}</div>)",
                        escaped(series.label()), bar, keys);
  }
  return html;
}

std::string figures(const Series& series) {
  std::string rows;
  for (const auto& line : cellsOf(series)) {
    const char* tag = rows.empty() ? "th" : "td";
    rows += "<tr>";
    for (const std::string& cell : line) rows += fmt::format("<{0}>{1}</{0}>", tag, escaped(cell));
    rows += "</tr>\n";
  }
  return section(series.label(),
                 "Means over the finished cases. Env and stack are the greatest in a run; result "
                 "is the size of the result.",
                 fmt::format(R"(<div class="table"><table>{}</table></div>)", rows));
}

}  // namespace

std::string toHtml(const Table& table) {
  std::set<std::string> conditions;
  std::string keys;
  std::string tables;
  for (std::size_t i = 0; i < table.size(); ++i) {
    conditions.insert(table[i].conditions());
    keys += key(i, table[i].label());
    tables += figures(table[i]);
  }
  std::string page = head;
  for (const std::string& condition : conditions)
    page += fmt::format("<p>On {}.</p>\n", escaped(condition));
  const Size largest = table.front().rows.back().size;
  page += fmt::format("<p>{}</p>\n<main>\n", keys);
  page += section("Steps", "The mean and its 95% interval; the median is dashed.",
                  againstSize(table, "steps", "machine steps", 1, true));
  page += section("Unfinished cases", "These reached a limit, and are left out of every mean.",
                  unfinishedShares(table));
  page += section("Beta-steps", "The mean and its 95% interval.",
                  againstSize(table, "beta_steps", "beta-steps", 1, false));
  page += section("Share in use", "How much of a closure its indices lead to.",
                  againstSize(table, "share_in_use", "% of size", 100, false));
  page += section(fmt::format("Distribution of steps at size {}", largest),
                  "The share of cases that take at least so many steps.", stepDistribution(table));
  page += section(fmt::format("Mix of rules at size {}", largest),
                  "Each rule's share of the steps.", ruleMix(table));
  return page + "</main>\n" + tables + "</body></html>\n";
}

}  // namespace closurecheck::cli
