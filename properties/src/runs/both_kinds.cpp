#include "closurecheck/detail/kinds.h"
#include "closurecheck/detail/program_drafts.h"
#include "closurecheck/detail/text.h"
#include "explain/fields.h"
#include "regressions.h"
#include "runs.h"

namespace closurecheck::detail {
namespace {

constexpr std::string_view otherKindLead = "this check does not run the regression file's ";

/// How many cases of a kind the user has stored or is replaying.
std::size_t storedOf(Cases kind, const CheckOptions& options) {
  std::vector<std::string> texts;
  if (options.replay || options.regressions)
    texts = options.replay ? std::vector{*options.replay} : regressionTexts(*options.regressions);
  return std::count_if(texts.begin(), texts.end(), [&](const std::string& text) {
    return programs::looksLikeProgram(text) == (kind == Cases::Programs);
  });
}

Report together(Report closures, Report programs) {
  for (MachineLimit& limit : closures.limits) limit.cases = name(Cases::Closures);
  for (MachineLimit& limit : programs.limits) limit.cases = name(Cases::Programs);
  const auto append = [](auto& first, const auto& second) {
    first.insert(first.end(), second.begin(), second.end());
  };
  Report both = std::move(closures);
  if (both.counterexample) {
    // A run that keeps going has failed on closures already.
  } else if (programs.counterexample || both.verdict == Verdict::Passed) {
    both.verdict = programs.verdict;
    both.reason = programs.reason.empty() ? "" : "on programs, " + programs.reason;
  } else {
    both.reason = "on closures, " + both.reason;
  }
  if (!both.counterexample) both.counterexample = std::move(programs.counterexample);
  append(both.counterexamples, programs.counterexamples);
  both.tests += programs.tests;
  both.inconclusive += programs.inconclusive;
  both.declined += programs.declined;
  both.seconds += programs.seconds;
  for (const auto& [source, cases] : programs.coverage.cases) both.coverage.cases[source] += cases;
  both.coverage.programs = programs.coverage.programs;
  append(both.coverage.neverExercised, programs.coverage.neverExercised);
  append(both.limits, programs.limits);
  append(both.trouble, programs.trouble);
  std::stable_sort(both.trouble.begin(), both.trouble.end(),
                   [](const Trouble& a, const Trouble& b) { return a.fate < b.fate; });
  for (const std::string& warning : programs.warnings) {
    if (std::count(both.warnings.begin(), both.warnings.end(), warning) == 0)
      both.warnings.push_back(warning);
  }
  return both;
}

Report checkBothKinds(CheckOptions options,
                      const std::function<Report(const CheckOptions&)>& checkOne) {
  const std::vector<Cases> kinds = kindsToCheck(options);
  const auto check = [&](Cases kind) {
    Report report = checkOne(shareOfKind(options, kind, kinds.size()));
    std::erase_if(report.warnings,
                  [](const std::string& warning) { return warning.starts_with(otherKindLead); });
    return report;
  };
  Report first = check(kinds.front());
  if ((first.verdict == Verdict::Failed && !options.keepGoing) || kinds.size() == 1) return first;
  options.seed = first.seed;
  try {
    Report second = check(Cases::Programs);
    return together(std::move(first), std::move(second));
  } catch (const Cancelled& cancelled) {
    throw Cancelled(together(std::move(first), cancelled.report()));
  }
}

}  // namespace

std::vector<Cases> kindsToCheck(const CheckOptions& options) {
  if (options.cases != Cases::All) return {options.cases};
  programs::detail::validate(options.programs);
  const bool draws = !options.replay && options.tests != 0U;
  if (!draws && storedOf(Cases::Programs, options) == 0) return {Cases::Closures};
  if (!draws && storedOf(Cases::Closures, options) == 0) return {Cases::Programs};
  return {Cases::Closures, Cases::Programs};
}

void requireWritable(const CheckOptions& options) {
  if (!options.dialect) return;
  // It throws with the reason.
  if (options.cases == Cases::Programs) options.dialect->lacks();
  if (options.cases == Cases::Closures && !options.dialect->writesClosures())
    throw InvalidArgument("the dialect " + options.dialect->name() +
                          " writes only programs, since its file has no lambda for closures");
}

CheckOptions shareOfKind(CheckOptions options, Cases kind, std::size_t kinds) {
  if (options.time) *options.time /= static_cast<double>(kinds);
  if (options.cases == Cases::All && kind == Cases::Programs) options.sharing = false;
  options.cases = kind;
  return options;
}

Report checkWhatIsAsked(CheckOptions options,
                        const std::function<Report(const CheckOptions&)>& checkOne) {
  if (options.shrink) {
    options.cases = OwnInput::kindOf(options);
    return checkOne(options);
  }
  const std::optional<Dialect> dialect = options.dialect;
  const bool writesBoth = !dialect || (dialect->writesClosures() && dialect->writesPrograms());
  const bool asksAll = options.cases == Cases::All;
  if (asksAll && writesBoth) return checkBothKinds(options, checkOne);
  if (asksAll) options.cases = dialect->writesClosures() ? Cases::Closures : Cases::Programs;
  Report report = checkOne(options);
  const bool isOfClosures = options.cases == Cases::Closures;
  if (asksAll) {
    report.warnings.push_back(
        "the dialect " + dialect->name() + " cannot write " +
        (isOfClosures ? "programs, so only closures" : "closures, so only programs") +
        " were checked");
  } else if (report && dialect && writesBoth && isOfClosures && !options.replay) {
    report.untested = "assignment, loops, recursion and the rest of what programs do; " +
                      optionText({"--cases", "all"}, options.spelling) + " tests those too";
  }
  return report;
}

Plan planOfFunction(CheckOptions options, Cases kind) {
  if (kind == Cases::Closures && options.cases != kind)
    throw InvalidArgument(
        "this function takes no programs; check one that does with agreesWithInterpreter");
  if (options.shrink && OwnInput::kindOf(options) != kind)
    throw InvalidArgument("this function takes " + std::string(name(kind)) +
                          ", and the text to shrink is none");
  options.cases = kind;
  const bool isIsolated = options.isolate || options.oneShot;
  Plan plan(std::move(options), isIsolated ? Target::IsolatedFunction : Target::Function);
  noteOtherKind(plan);
  return plan;
}

void noteOtherKind(Plan& plan) {
  const Cases other = plan.given().cases == Cases::Programs ? Cases::Closures : Cases::Programs;
  const std::size_t count = storedOf(other, plan.given());
  const bool takesBoth =
      plan.target == Target::Command &&
      (!plan.wire.dialect || (plan.wire.dialect->programs && plan.wire.dialect->writesClosures));
  if (count == 0) return;
  if (!plan.settings.isReplay) {
    plan.warnings.push_back(
        std::string(otherKindLead) +
        fields::countOf(count, other == Cases::Programs ? "program" : "closure") +
        (takesBoth ? "; " + plan.option("--cases", "all") + " runs both kinds" : ""));
  } else if (other == Cases::Programs) {
    throw InvalidArgument("the case to replay is a program" +
                          (takesBoth ? "; add " + plan.option("--cases", "programs")
                                     : ", and this is a check of closures"));
  }
}

}  // namespace closurecheck::detail
