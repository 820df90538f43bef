#include <fmt/format.h>

#include <algorithm>

#include "commands.h"
#include "destinations.h"
#include "json.h"
#include "markup.h"
#include "output.h"
#include "tables.h"

namespace closurecheck::cli {
namespace {

Series measureSeries(StatsOptions options, const std::vector<Size>& sizes) {
  Series series{options};
  options.family.scope = scopeUnder(series.strategy(), options.family.scope);
  series.options = options;
  ProgressLine progress;
  // The largest size comes first, so that one past a limit is refused at once.
  for (auto size = sizes.rbegin(); size != sizes.rend(); ++size) {
    if (!series.rows.empty() && !options.family.hasSize(*size)) continue;
    options.progress = progress.asShareOf(fmt::format("{}, size {}", series.label(), *size));
    series.rows.push_back(measure(*size, options));
  }
  std::reverse(series.rows.begin(), series.rows.end());
  return series;
}

}  // namespace

Exit execute(const StatsCommand& command) {
  const bool outputIsTaken = checkDestinations(
      {{"--json", command.json}, {"--csv", command.csv}, {"--html", command.html}});
  std::vector<Series> table;
  StatsOptions options = command.options;
  for (const Reference machine : command.machines) {
    options.machine = machine;
    for (const Population population :
         command.populations.empty() ? std::vector{Population::Uniform} : command.populations) {
      options.population = population;
      table.push_back(measureSeries(options, command.sizes));
    }
  }
  if (!outputIsTaken) write(toText(table));
  if (command.json) writeDocument(*command.json, toJson(table));
  if (command.csv) writeDocument(*command.csv, toCsv(table));
  if (command.html) writeDocument(*command.html, toHtml(table));
  return Exit::Done;
}

}  // namespace closurecheck::cli
