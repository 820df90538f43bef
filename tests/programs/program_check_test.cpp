#include <unistd.h>

#include <mutex>
#include <set>

#include "closurecheck/detail/execution.h"
#include "closurecheck/detail/tail_chains.h"
#include "faults/programs/catalogue.h"
#include "support.h"

namespace closurecheck::program_check_tests {

using programs::Feature;
using programs::Output;

/// In this process, and without the wide programs, which take most of the time.
CheckOptions quick(std::uint64_t tests = 200) {
  return {.tests = tests,
          .seed = 1,
          .isolate = false,
          .programs = {.wideShare = 0},
          .onFailure = [](const Report&) {}};
}

Output right(const Program& program) { return interpret(program); }

TEST(ProgramCheck, ARightMachinePassesAndTheReportCountsWhatProgramsDid) {
  const Report report = checkReference(programs::Reference::Flat, {.tests = 200, .seed = 1});
  ASSERT_TRUE(report);
  EXPECT_EQ(report.coverage.cases.at("wide programs"), 16);
  EXPECT_EQ(report.coverage.neverExercised, std::vector<std::string>());
  EXPECT_EQ(report.coverage.programs->did.size(), programs::detail::eventCount);
  EXPECT_TRUE(has(report.message(), "use one whose scope was left by break"));
}

TEST(ProgramCheck, TheRunOfATailChainFollowsFromTwoShortOnes) {
  constexpr std::uint64_t rounds = 2'000;
  const auto whole = [](const programs::detail::Execution& run) {
    return std::tuple(run.output, run.steps, run.calls, run.frames, run.framesWithTailCalls,
                      run.arguments, run.events);
  };
  for (const detail::TailChain& chain : detail::farChains)
    EXPECT_EQ(whole(chain.runWithRounds(rounds)),
              whole(programs::detail::execute(chain.withRounds(rounds))));
}

TEST(ProgramCheck, NoRightMachineOfTheCatalogueFails) {
  for (const program_faults::Machine& machine : program_faults::rightMachines())
    EXPECT_TRUE(agreesWithInterpreter(machine.run, {.tests = isSanitized ? 40 : 300, .seed = 1}))
        << machine.name;
}

TEST(ProgramCheck, FindsAndShrinksTheFaultsThatItWasTunedOn) {
  std::vector<Size> sizes;
  for (const program_faults::Machine& machine : program_faults::catalogue()) {
    const bool isWide = machine.name.ends_with("-byte") || machine.name.ends_with("-word");
    if (!isTunedOn(machine) || isWide || (isSanitized && !machine.name.starts_with("upvalues")))
      continue;
    const Report report = agreesWithInterpreter(machine.run, quick(5000));
    ASSERT_EQ(report.verdict, Verdict::Failed) << machine.name;
    sizes.push_back(report.counterexample->size());
  }
  std::sort(sizes.begin(), sizes.end());
  EXPECT_LE(sizes[sizes.size() / 2], 20);
}

TEST(ProgramCheck, AFaultOfWidthShrinksToAboutThatWidth) {
  CheckOptions options = quick();
  options.programs = {.width = 80};
  options.shrinkTime = 0;
  const Report report =
      agreesWithInterpreter(program_faults::machineNamed("cells/cell-mask-is-word").run, options);
  ASSERT_EQ(report.verdict, Verdict::Failed);
  EXPECT_NEAR(report.counterexample->failedProgram->program.variables().size(), 65, 3);
}

TEST(ProgramCheck, AMachineMayAnswerWithAnyIntegersOrDecline) {
  const auto narrow = [](const Program& program) -> std::optional<std::vector<int>> {
    if (program.features().has(Feature::Loops)) return std::nullopt;
    const Output output = interpret(program);
    return std::vector<int>(output.begin(), output.end());
  };
  const Report report = agreesWithInterpreter(narrow, quick());
  ASSERT_TRUE(report);
  EXPECT_GT(report.declined, 100);
  EXPECT_TRUE(has(report.message(), "not covered  use one after its turn of a loop ended"));
  EXPECT_TRUE(has(report.warnings.at(0),
                  ".programs = {.without = {closurecheck::programs::Feature::Loops}}"));
}

TEST(ProgramCheck, AMachineThatTakesNoClosureOutOfItsScopeGetsNoVerdict) {
  const auto timid = [](const Program& program) -> std::optional<Output> {
    const auto run = programs::detail::execute(program);
    for (auto event = programs::detail::Event::AfterFunction;
         event <= programs::detail::Event::AfterThrow;
         event = static_cast<programs::detail::Event>(static_cast<int>(event) + 1)) {
      if (run.events[static_cast<std::size_t>(event)]) return std::nullopt;
    }
    return run.output;
  };
  const Report report = agreesWithInterpreter(timid, quick());
  EXPECT_EQ(report.verdict, Verdict::Inconclusive);
  EXPECT_TRUE(has(report.reason, "use a variable after its scope ended"));
}

TEST(ProgramCheck, TheHintNamesEachFeatureThatIsLackingAndWorks) {
  for (const Feature feature : programs::allFeatures) {
    const auto lacking = [=](const Program& program) {
      if (program.features().has(feature)) throw std::runtime_error("not yet");
      return interpret(program);
    };
    CheckOptions options = quick(50);
    const Report report = agreesWithInterpreter(lacking, options);
    ASSERT_EQ(report.verdict, Verdict::Failed);
    EXPECT_EQ(report.counterexample->hints.at(0).commandLine,
              "--without " + std::string(name(feature)));
    options.programs.without = {feature};
    const Report followed = agreesWithInterpreter(lacking, options);
    EXPECT_EQ(followed.verdict, Verdict::Passed) << followed;
  }
  const auto subtle = program_faults::machineNamed("upvalues/continue-leaves-open").run;
  EXPECT_TRUE(agreesWithInterpreter(subtle, quick()).counterexample->hints.empty());
}

TEST(ProgramCheck, JobsAndShardsTryWhatOneRunTries) {
  const auto casesUnder = [](unsigned jobs, const std::vector<Shard>& shards) {
    std::multiset<std::size_t> seen;
    std::mutex mutex;
    for (const Shard shard : shards) {
      CheckOptions options = quick();
      options.jobs = jobs;
      options.shard = shard;
      const auto noting = [&](const Program& program) {
        const std::lock_guard lock(mutex);
        seen.insert(program.hash());
        return interpret(program);
      };
      EXPECT_EQ(agreesWithInterpreter(noting, options).verdict, Verdict::Passed);
    }
    return seen;
  };
  EXPECT_EQ(casesUnder(1, {{}}), casesUnder(3, {{}}));
  EXPECT_EQ(casesUnder(1, {{}}), casesUnder(1, {{1, 2}, {2, 2}}));
}

Output crashingOnThrow(const Program& program) {
  if (print(program).find("(throw") != std::string::npos) std::abort();
  return interpret(program);
}

TEST(ProgramCheck, InAChildACrashAndAnEmptyAnswerAreShrunk) {
  CheckOptions options = quick();
  options.isolate = true;
  options.programs.size = 30;
  const Report crash = agreesWithInterpreter(crashingOnThrow, options);
  ASSERT_EQ(crash.counterexample->kind, FailureKind::Crash);
  EXPECT_LE(crash.counterexample->size(), 8);
  const Report silence = agreesWithInterpreter([](const Program&) { return Output(); }, options);
  EXPECT_EQ(silence.counterexample->failedProgram->actual, Output());
  EXPECT_TRUE(agreesWithInterpreter(right, options));
}

TEST(ProgramCheckDeathTest, ACrashInThisProcessLeavesTheSeedAndTheProgram) {
  EXPECT_DEATH((void)agreesWithInterpreter(crashingOnThrow, {.seed = 1, .isolate = false}),
               R"(seed 1.*\(program .*\(throw )");
}

struct Capped {
  Dimension dimension;
  std::uint64_t most;

  Output operator()(const Program& program) const {
    const auto run = programs::detail::execute(program);
    const std::uint64_t size = dimension == Dimension::Arguments ? run.arguments
                               : dimension == Dimension::Depth   ? run.framesWithTailCalls
                                                                 : run.steps;
    if (size > most) throw std::runtime_error("too many");
    return run.output;
  }
};

TEST(ProgramCheck, ALimitIsLearnedAndItsOptionPasses) {
  for (const Capped machine : {Capped{Dimension::Arguments, 255}, Capped{Dimension::Depth, 100},
                               Capped{Dimension::Steps, 9000}}) {
    if (isSanitized && machine.dimension != Dimension::Steps) continue;
    CheckOptions options{.tests = 100, .seed = 1};
    const Report report = agreesWithInterpreter(machine, options);
    ASSERT_EQ(report.verdict, Verdict::Passed) << report;
    ASSERT_EQ(report.limits.size(), 1) << report;
    EXPECT_EQ(report.limits[0].dimension, machine.dimension);
    EXPECT_NEAR(report.limits[0].largest, machine.most, 20);
    const std::string& option = report.limits[0].option;
    const std::uint64_t bound = std::stoull(option.substr(option.find('=') + 1));
    if (machine.dimension == Dimension::Depth) options.maxDepth = bound;
    if (machine.dimension == Dimension::Steps) options.maxSteps = bound;
    if (machine.dimension == Dimension::Arguments) options.maxArguments = bound;
    options.seed = 2;
    const Report held = agreesWithInterpreter(machine, options);
    EXPECT_TRUE(held.verdict == Verdict::Passed && held.limits.empty()) << held;
  }
}

/// The most slots that one function needs, where a counted loop takes four.
std::size_t slotsFor(const programs::Node& node, std::size_t& used) {
  using programs::Form;
  std::size_t own = node.form == Form::Function ? 0 : used + (node.form == Form::For ? 4 : 0);
  std::size_t most = own;
  for (const programs::Node& part : node.parts) most = std::max({most, slotsFor(part, own), own});
  if (node.form == Form::Let || node.form == Form::Parameter) ++used;
  return most;
}

TEST(ProgramCheck, TheHiddenLocalsOfLoopsRaiseNoAlarmNearALimit) {
  const auto cramped = [](const Program& program) {
    if (std::size_t used = 0; slotsFor(program.body(), used) > 18)
      throw std::runtime_error("too many locals");
    return interpret(program);
  };
  const Report report = agreesWithInterpreter(
      cramped, {.tests = isSanitized ? 100 : 1000, .seed = 1, .programs = {.width = 20}});
  EXPECT_EQ(report.verdict, Verdict::Passed) << report;
  EXPECT_FALSE(report.limits.empty());
}

TEST(ProgramCheck, PromisedTailCallsAreNoLimit) {
  const auto hasNone = [](const Program& program) {
    return Capped{Dimension::Depth, 1000}(program);
  };
  CheckOptions options{.tests = 100,
                       .seed = 1,
                       .shrinkTime = 1,
                       .programs = {.width = 20},
                       .onFailure = [](const Report&) {}};
  EXPECT_EQ(agreesWithInterpreter(hasNone, options).verdict, Verdict::Passed);
  options.programs.tailCalls = true;
  EXPECT_EQ(agreesWithInterpreter(hasNone, options).verdict, Verdict::Failed);
}

TEST(ProgramCheck, ACounterexampleIsStoredAndReplayed) {
  const auto faulty = program_faults::machineNamed("cells/cell-only-if-closure-writes").run;
  CheckOptions options = quick();
  options.regressions = testing::TempDir() + "programs" + std::to_string(getpid()) + ".txt";
  const Report found = agreesWithInterpreter(faulty, options);
  options.tests = 0;
  EXPECT_EQ(agreesWithInterpreter(faulty, options).counterexample->replay,
            found.counterexample->replay);
  EXPECT_EQ(agreesWithInterpreter(right, options).tests, 1);
  unlink(options.regressions->c_str());
  EXPECT_EQ(agreesWithInterpreter(faulty, {.replay = found.counterexample->replay}).verdict,
            Verdict::Failed);
  EXPECT_TRUE(has(thrown<InvalidArgument>([] {
                    (void)agreesWithInterpreter(right, {.replay = "(program (throw 1))"});
                  }),
                  "nothing catches"));
}

}  // namespace closurecheck::program_check_tests
