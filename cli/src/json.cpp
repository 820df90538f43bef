#include "json.h"

#include <nlohmann/json.hpp>

#include "closurecheck/options.h"
#include "closurecheck/print.h"
#include "closurecheck/program_text.h"
#include "output.h"

namespace closurecheck::cli {
namespace {

using Json = nlohmann::ordered_json;

constexpr int format = 1;
/// Only a faulty machine's answer can be longer.
constexpr std::size_t widestValue = 10'000'000;

std::string dumped(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json jsonOf(const LostSharing& loss) {
  Json json{{"by_need", loss.byNeed}, {"by_name", loss.byName}};
  if (loss.byMachine) json["by_machine"] = *loss.byMachine;
  if (loss.repeated) json["repeated"] = abbreviate(*loss.repeated, widestValue);
  if (!loss.context) return json;
  json["context"] = print(*loss.context);
  json["height"] = loss.height;
  json["times"] = Json::array();
  for (const auto& [height, seconds] : loss.times)
    json["times"].push_back({{"height", height}, {"seconds", seconds}});
  return json;
}

Json jsonOf(const MachineLimit& limit) {
  Json json{{"dimension", name(limit.dimension)},
            {"largest", limit.largest},
            {"problem", limit.problem},
            {"option", limit.option},
            {"declined", limit.isDeclined}};
  if (!limit.cases.empty()) json["cases"] = limit.cases;
  return json;
}

Json jsonOf(const KnownFault& known) {
  Json json{{"line", known.line}, {"replay", known.replay}, {"still_fails", known.stillFails}};
  if (!known.stillFails) return json;
  json["id"] = known.identifier;
  json["needs"] = known.needs;
  return json;
}

/// The single options, or without any the complete ones, which come after them.
std::vector<std::string> suggestionsIn(const std::vector<Hint>& hints) {
  std::vector<std::string> options;
  for (const Hint& hint : hints) {
    if (!hint.commandLine.empty() && (!hint.isComplete || options.empty()))
      options.push_back(hint.commandLine);
  }
  return options;
}

std::string expectedIn(const Counterexample& found) {
  if (found.failedProgram) return programs::textOf(found.failedProgram->expected);
  if (found.failedNumber) return std::to_string(found.failedNumber->expected);
  return abbreviate(found.expected, widestValue);
}

/// The answer, or else what came in its place.
std::string actualIn(const Counterexample& found) {
  const std::optional<FailedProgram>& failed = found.failedProgram;
  if (failed && failed->actual) return programs::textOf(*failed->actual);
  if (found.failedNumber && found.failedNumber->actual)
    return std::to_string(*found.failedNumber->actual);
  if (found.actual) return abbreviate(*found.actual, widestValue);
  return failed && found.kind == FailureKind::Wrong && !found.answer.empty() ? found.answer
                                                                             : found.problem;
}

Json jsonOf(const Counterexample& found) {
  const std::optional<FailedProgram>& failed = found.failedProgram;

  Json json{{"kind", name(found.kind)},
            {"cases", name(failed ? Cases::Programs : Cases::Closures)},
            {failed ? "source" : "closure", failed ? failed->source : print(found.closure)},
            {"size", found.size()},
            {"minimal", found.minimal},
            {"expected", expectedIn(found)},
            {"actual", actualIn(found)},
            {"clean_up_to_size", found.cleanUpTo},
            {"found_size", found.foundSize},
            {"problem", found.problem},
            {"stderr", found.standardError},
            {"sent", found.sent},
            {"repeats", name(found.repeats)},
            {"earlier", found.earlier},
            {"suggestions", suggestionsIn(found.hints)},
            {"replay", found.replay},
            {"replay_command", found.howToReplay},
            {"answer", found.answer},
            {"cut_short", found.isCutShort},
            {"id", found.identifier},
            {"needs", found.needs}};
  if (!found.otherForms.empty()) json["other_forms"] = found.otherForms;
  for (const Hint& hint : found.hints) {
    if (hint.isComplete) json["fitting_options"] = hint.commandLine;
  }
  if (found.failedNumber) json["with_literals"] = found.failedNumber->text;
  if (!found.unknownNames.empty()) json["strange_names"] = found.unknownNames;
  if (failed && found.program) json["idioms"] = failed->idioms;
  if (!found.later.empty()) json["later"] = found.later;
  if (found.threshold) json["threshold"] = jsonOf(*found.threshold);
  if (found.sharing) json["sharing"] = jsonOf(*found.sharing);
  if (const auto& program = found.program) {
    json["program"] = {{"file", program->file},
                       {"command", program->command},
                       {"text", program->text},
                       {"should_print", program->shouldPrint},
                       {"prints", program->prints}};
    if (!program->tool.empty()) json["program"]["tool"] = program->tool;
    if (program->rewritten) json["program"]["rewritten"] = *program->rewritten;
  }
  return json;
}

Json jsonOf(const Coverage& coverage) {
  Json rules = Json::object();
  for (const auto& [rule, count] : coverage.rules) rules[rule] = count;
  Json json{{"generators", coverage.cases},
            {"cases_with_beta_step", coverage.withBetaStep},
            {"beta_steps", coverage.betaSteps},
            {"most_beta_steps", coverage.mostBetaSteps},
            {"rules", rules},
            {"rules_sample", coverage.rulesSample},
            {"never_exercised", coverage.neverExercised}};
  if (coverage.countedSharing + coverage.towers > 0)
    json["sharing"] = {{"counted_cases", coverage.countedSharing}, {"towers", coverage.towers}};
  if (coverage.programs) {
    Json did = Json::object();
    for (const auto& [event, count] : coverage.programs->did) did[event] = count;
    json["programs"] = {{"tests", coverage.programs->tests},
                        {"did", did},
                        {"without", name(coverage.programs->without)}};
  }
  if (!coverage.sizes.empty()) {
    json["smallest_size"] = coverage.sizes.begin()->first;
    json["largest_size"] = coverage.sizes.rbegin()->first;
  }
  return json;
}

void addPart(const Part& part, Json& json) {
  const Report& report = part.report;
  json["verdict"] = name(report.verdict);
  json["seed"] = report.seed;
  // JavaScript rounds a number above 2^53.
  json["seed_text"] = std::to_string(report.seed);
  json["tests"] = report.tests;
  json["inconclusive"] = report.inconclusive;
  json["declined"] = report.declined;
  json["uncomparable"] = report.uncomparable;
  json["limits"] = Json::array();
  for (const MachineLimit& limit : report.limits) json["limits"].push_back(jsonOf(limit));
  json["trouble"] = Json::array();
  for (const auto& [fate, kind, problem, count] : report.trouble)
    json["trouble"].push_back({{"fate", name(fate)},
                               {"kind", kind ? name(*kind) : "declined"},
                               {"count", count},
                               {"problem", problem}});
  for (const KnownFault& known : report.known) json["known"].push_back(jsonOf(known));
  if (report.counterexample) json["counterexample"] = jsonOf(*report.counterexample);
  for (const Counterexample& found : report.counterexamples)
    json["counterexamples"].push_back(jsonOf(found));
  if (!report.reason.empty()) json["reason"] = report.reason;
  if (!report.warnings.empty()) json["warnings"] = report.warnings;
  json["coverage"] = jsonOf(report.coverage);
}

Json jsonOf(const Summary& summary) {
  if (summary.histogram.empty()) return nullptr;
  return {{"mean", summary.mean},         {"low", summary.low},
          {"high", summary.high},         {"median", summary.quantile(0.5)},
          {"q90", summary.quantile(0.9)}, {"q99", summary.quantile(0.99)},
          {"max", summary.quantile(1)}};
}

Json jsonOf(const StatsRow& row, const Series& series) {
  Json json{{"size", row.size}, {"cases", row.cases}, {"unfinished", row.unfinished}};
  for (const Summary& rule : row.rules)
    json["mean"][rule.name] = rule.histogram.empty() ? Json() : Json(rule.mean);
  json["machine"] = name(series.options.machine);
  json["strategy"] = name(series.strategy());
  json["generator"] = series.population();
  json["class"] = name(series.options.family);
  json["fuel"] = series.options.limits.fuel;
  json["unfinished_share"] = {{"low", row.unfinishedLow}, {"high", row.unfinishedHigh}};
  for (const Summary& rule : row.rules) json["rules"][rule.name] = jsonOf(rule);
  for (const Summary& measure : row.measures) json["measures"][measure.name] = jsonOf(measure);
  return json;
}

}  // namespace

std::string toJson(const std::vector<Part>& parts) {
  Json json{{"format", format}};
  addPart(decisivePart(parts), json);
  for (std::size_t i = 0; parts.size() > 1 && i < parts.size(); ++i) {
    json["parts"].push_back({{"name", parts[i].name}});
    addPart(parts[i], json["parts"].back());
  }
  return dumped(json, 2) + "\n";
}

std::string toJson(const std::vector<Series>& table) {
  const StatsOptions& options = table.front().options;
  Json json{{"format", format},
            {"seed", options.seed},
            {"seed_text", std::to_string(options.seed)},
            {"fuel", options.limits.fuel},
            {"max_work", options.limits.work},
            {"max_size", options.limits.size},
            {"rows", Json::array()}};
  for (const Series& series : table) {
    for (const StatsRow& row : series.rows) json["rows"].push_back(jsonOf(row, series));
  }
  return dumped(json, 2) + "\n";
}

std::string toJson(const TraceLine& line) {
  return dumped({{"step", line.number},
                 {"rule", line.rule.empty() ? Json() : Json(line.rule)},
                 {"state", line.state}});
}

std::string toJson(const MachineRun& run, Reference machine, const RunOptions& options,
                   const std::string& result) {
  Json json{{"result", run.finished() ? Json(result) : Json()}, {"beta_steps", run.betaSteps}};
  const std::vector<std::string_view> rules =
      rulesOf(machine, strategyFor(machine, options.strategy));
  for (std::size_t i = 0; i < rules.size(); ++i)
    json["rules"][std::string(rules[i])] = run.ruleCounts[i];
  if (!run.finished())
    json["stopped"] =
        messageOf(LimitExceeded(*run.stoppedBy, describe(*run.stoppedBy, options.limits)));
  return dumped(json);
}

std::string validUtf8(const std::string& text) {
  return Json::parse(dumped(text)).get<std::string>();
}

}  // namespace closurecheck::cli
