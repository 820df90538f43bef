#include "closurecheck/detail/kinds.h"
#include "closurecheck/detail/plan.h"
#include "closurecheck/detail/program_drafts.h"
#include "regressions.h"

namespace closurecheck::detail {
namespace {

bool includes(Cases cases, Cases kind) { return cases == Cases::All || cases == kind; }

Cases kindOfStored(std::string_view text) {
  return programs::looksLikeProgram(text) ? Cases::Programs : Cases::Closures;
}

struct StoredPlace {
  std::string file;
  std::size_t line;
};

/// Where the first case of a kind stands, in the regression file or among the known faults.
std::optional<StoredPlace> firstStored(Cases kind, const CheckOptions& options) {
  for (const std::optional<std::string>& file : {options.regressions, options.known}) {
    if (!file || options.replay || options.shrink) continue;
    for (const auto& [text, line] : regressionTexts(*file)) {
      if (kindOfStored(text) == kind) return StoredPlace{*file, line};
    }
  }
  return std::nullopt;
}

/// The time can also run out before the search begins.
Report checkInTime(const CheckOptions& options, const CheckOfKind& checkOne) {
  try {
    return checkOne(options);
  } catch (const Overtime&) {
    return {.reason = "the time ran out before the first case; raise " +
                      optionText({"--time", ""}, options.optionStyle),
            .seed = options.seed.value_or(0)};
  }
}

/// A machine that is sent a kind of case which it was never meant for has no fault in that.
bool answersSimplest(Cases kind, CheckOptions options, const CheckOfKind& checkOne) {
  constexpr double noTimeForHints = 0.001;
  options.cases = kind;
  options.replay = kind == Cases::Programs ? "(program (emit 1))" : options.numbers ? "1" : R"(\0)";
  options.regressions = options.known = std::nullopt;
  options.shrinkTime = noTimeForHints;
  try {
    return checkInTime(options, checkOne).verdict == Verdict::Passed;
  } catch (const Cancelled&) {
    throw;
  } catch (const Error&) {
    return false;
  }
}

/// Why the stored cases of a kind cannot be run; empty if they can.
std::string obstacleTo(Cases kind, const CheckOptions& options, Cases taken,
                       const CheckOfKind& checkOne) {
  const std::string plural(name(kind));
  if (!includes(taken, kind)) return "this machine cannot be given " + plural;
  if (includes(options.cases, kind) || answersSimplest(kind, shareOfKind(options, kind), checkOne))
    return "";
  return "the machine does not answer even the simplest " + plural;
}

/// Programs find far more, so in a hunt for many faults closures get little of the time.
double secondsOfClosures(double ofBothKinds) {
  constexpr double forVerdict = 6;
  constexpr double leastShare = 0.1;
  return std::min(ofBothKinds / 2, std::max(forVerdict, leastShare * ofBothKinds));
}

Report checkInTurn(CheckOptions options, const std::vector<Cases>& kinds,
                   const CheckOfKind& checkOne) {
  const Deadline start;
  options.stopAfter = secondsUntilStop(options);
  Report first = checkInTime(shareOfKind(options, kinds.front()), checkOne);
  if (kinds.size() == 1 || (first.verdict == Verdict::Failed && !options.keepGoing)) return first;
  CheckOptions rest = shareOfKind(options, kinds.back());
  rest.seed = first.seed;
  // Even after a first kind that took too long, the second needs a moment for its evidence.
  const auto leftOf = [&](double seconds, double least) {
    return std::max(seconds - start.elapsed(), std::min(least, seconds));
  };
  constexpr double leastToSearch = 1;
  if (options.time) rest.time = leftOf(*options.time, std::min(leastToSearch, *rest.time));
  if (options.stopAfter) rest.stopAfter = leftOf(*options.stopAfter, 2 * leastToSearch);
  try {
    Report second = checkInTime(rest, checkOne);
    return together(std::move(first), std::move(second));
  } catch (const Cancelled& cancelled) {
    throw Cancelled(together(std::move(first), cancelled.report()));
  }
}

}  // namespace

std::vector<Cases> kindsToCheck(const CheckOptions& options) {
  if (options.shrink) return {kindOfStored(toUtf8(*options.shrink, options.reading.file))};
  // A text that is no program may be meant for one, and then needs that reader's message.
  if (options.replay)
    return {options.cases == Cases::Programs ? Cases::Programs : kindOfStored(*options.replay)};
  // Programs find far more, but the stored cases come before any that are drawn.
  std::vector kinds{Cases::Programs, Cases::Closures};
  const bool storesClosures = firstStored(Cases::Closures, options).has_value();
  const bool storesPrograms = firstStored(Cases::Programs, options).has_value();
  if (storesClosures && !storesPrograms) std::swap(kinds.front(), kinds.back());
  std::erase_if(kinds, [&](Cases kind) {
    const bool isStored = kind == Cases::Programs ? storesPrograms : storesClosures;
    return !isStored && (options.tests == 0U || !includes(options.cases, kind));
  });
  if (kinds.empty()) return {options.cases == Cases::Programs ? Cases::Programs : Cases::Closures};
  return kinds;
}

void requireWritable(const CheckOptions& options) {
  if (!options.dialect) return;
  // It throws with the reason.
  if (options.cases == Cases::Programs) options.dialect->lacks();
  if (options.cases == Cases::Closures && !options.dialect->writesClosures())
    throw InvalidArgument("the dialect " + options.dialect->name() +
                          " writes only programs, since its file has no lambda for closures");
}

CheckOptions shareOfKind(CheckOptions options, Cases kind) {
  if (options.cases == Cases::All && options.time && !options.replay) {
    const double seconds = options.keepGoing ? secondsOfClosures(*options.time) : *options.time / 2;
    options.time = kind == Cases::Closures ? seconds : *options.time - seconds;
  }
  if (!includes(options.cases, kind) && !options.replay && !options.shrink) options.tests = 0;
  if (kind == Cases::Programs && options.cases != kind) {
    options.sharing = false;
    if (options.dialect) options.syntax = {};
  }
  options.cases = kind;
  return options;
}

Cases kindsWrittenBy(const std::optional<Dialect>& dialect) {
  if (dialect && !dialect->writesPrograms()) return Cases::Closures;
  return dialect && !dialect->writesClosures() ? Cases::Programs : Cases::All;
}

Report checkEachKind(CheckOptions options, Cases taken, const CheckOfKind& checkOne) {
  requireWritable(options);
  std::vector<std::string> warnings;
  if (options.cases == Cases::All && taken != Cases::All) {
    options.cases = taken;
    warnings.push_back("the dialect " + options.dialect.value().name() +
                       " writes one kind of case, so only " + std::string(name(taken)) +
                       " were checked");
  }
  std::vector<Cases> kinds = kindsToCheck(options);
  if ((options.replay || options.shrink) && !includes(taken, kinds.front())) {
    throw InvalidArgument("this machine can be given only " + std::string(name(taken)) +
                          ", and the text to " + (options.shrink ? "shrink" : "replay") +
                          " is none");
  }
  std::string untested;
  std::erase_if(kinds, [&](Cases kind) {
    const std::optional<StoredPlace> place = firstStored(kind, options);
    const std::string obstacle = place ? obstacleTo(kind, options, taken, checkOne) : "";
    if (!obstacle.empty()) untested = whyNotTested(place->file, place->line, obstacle);
    return !obstacle.empty();
  });
  if (kinds.empty()) kinds = {options.cases};
  Report report = checkInTurn(options, kinds, checkOne);
  if (!untested.empty() && report.verdict == Verdict::Failed) {
    warnings.push_back(untested);
  } else if (!untested.empty()) {
    report.verdict = Verdict::Inconclusive;
    report.reason = untested;
  }
  report.warnings.insert(report.warnings.end(), warnings.begin(), warnings.end());
  return report;
}

Report checkFunctionOf(Cases kind, CheckOptions options, const CheckOfKind& checkOne) {
  if (kind == Cases::Closures && options.cases.isStated() && options.cases != kind)
    throw InvalidArgument(
        "this function takes no programs; check one that does with agreesWithInterpreter");
  options.cases = kind;
  options.dialect.reset();
  return checkEachKind(std::move(options), kind, checkOne);
}

}  // namespace closurecheck::detail
