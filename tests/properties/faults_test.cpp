#include "faults/catalogue.h"
#include "support.h"

namespace closurecheck {
namespace {

/// Every `stride`th fault of the tuned half. The other half is for measuring, so no test may ask
/// that it be found.
std::vector<faults::Machine> tunedFaults(std::size_t stride) {
  std::vector<faults::Machine> tuned;
  std::size_t seen = 0;
  for (const faults::Machine& machine : faults::catalogue()) {
    if (faults::isTunedOn(machine) && seen++ % stride == 0) tuned.push_back(machine);
  }
  return tuned;
}

}  // namespace

TEST(Catalogue, RightMachinesPass) {
  for (const faults::Machine& machine : faults::rightMachines()) {
    const Report report = agreesWithBeta(machine.run, {.strategy = machine.strategy,
                                                       .tests = isSanitized ? 40 : 120,
                                                       .seed = 1,
                                                       .isolate = false});
    EXPECT_EQ(report.verdict, Verdict::Passed) << machine.name << report;
  }
  for (const Reference machine : allReferences) {
    for (const Strategy strategy : strategiesOf(machine)) {
      EXPECT_EQ(checkReference(machine,
                               {.strategy = strategy, .tests = isSanitized ? 40 : 120, .seed = 1})
                    .verdict,
                Verdict::Passed)
          << name(machine);
    }
  }
}

TEST(Catalogue, EveryTunedFaultIsFoundSoon) {
  struct Found {
    std::uint64_t tests;
  };
  const auto stop = [](const Report& report) { throw Found{report.tests}; };
  double runs = 0;
  double within100 = 0;
  for (const faults::Machine& machine : tunedFaults(isSanitized ? 4 : 1)) {
    for (std::uint64_t seed = 1; seed <= (isSanitized ? 1 : 2); ++seed) {
      try {
        ADD_FAILURE() << machine.name
                      << agreesWithBeta(machine.run, {.strategy = machine.strategy,
                                                      .tests = 5000,
                                                      .seed = seed,
                                                      .isolate = false,
                                                      .limits = OnLimit::Fail,
                                                      .onFailure = stop});
      } catch (const Found& found) {
        ++runs;
        within100 += found.tests <= 100 ? 1 : 0;
      }
    }
  }
  EXPECT_GE(within100 / runs, isSanitized ? 0.8 : 0.95);
}

TEST(Catalogue, SmallFaultsAreShrunkToTheirMinimum) {
  constexpr std::uint64_t reachOfProof = 1500;
  double proved = 0;
  double shrunkToMinimum = 0;
  for (const faults::Machine& machine : tunedFaults(isSanitized ? 8 : 1)) {
    CheckOptions options{.strategy = machine.strategy,
                         .tests = reachOfProof,
                         .seed = 1,
                         .generator = Generator::Exhaustive,
                         .isolate = false,
                         .limits = OnLimit::Fail,
                         .onFailure = [](const Report&) {}};
    const Report inOrder = agreesWithBeta(machine.run, options);
    if (!inOrder.counterexample) continue;
    ASSERT_TRUE(inOrder.counterexample->minimal) << machine.name;
    options.generator = Generator::Live;
    options.certify = 0;
    // Once it is at the minimum, all further attempts would be in vain.
    std::atomic<bool> isAtMinimum = false;
    const std::string done =
        "shrinking from size " + std::to_string(inOrder.counterexample->foundSize);
    options.progress = [&](std::string_view activity, std::uint64_t) {
      isAtMinimum = isAtMinimum || activity == done;
    };
    options.cancel = &isAtMinimum;
    try {
      isAtMinimum = agreesWithBeta(machine.run, options).counterexample.value().size() ==
                    inOrder.counterexample->foundSize;
    } catch (const Cancelled&) {
      // It has got there.
    }
    ++proved;
    shrunkToMinimum += isAtMinimum ? 1 : 0;
  }
  EXPECT_GE(proved, isSanitized ? 3 : 45);
  EXPECT_GE(shrunkToMinimum / proved, isSanitized ? 0.5 : 0.8);
}

TEST(Catalogue, AThresholdShrinksToOneSizeFromEverySeed) {
  const faults::Machine& machine = faults::machineNamed("krivine/stack-of-256");
  for (std::uint64_t seed = 1; seed <= (isSanitized ? 1 : 4); ++seed) {
    const Report report = agreesWithBeta(
        machine.run, {.strategy = machine.strategy, .seed = seed, .certify = 0, .isolate = false});
    EXPECT_EQ(report.counterexample.value().closure.size(), 2 * 257 + 1);
  }
}

TEST(Catalogue, RaisingTheDepthFindsDeeperFaults) {
  const auto shallow = [](const Closure& closure) {
    const Term result = reduce(closure, Strategy::WeakHead).term;
    const auto deeper = [](Size first, Size second = 0) { return std::max(first, second) + 1; };
    return fold(
               result, [](Index) { return Size{1}; }, deeper, deeper) > 1000
               ? Term()
               : result;
  };
  CheckOptions options{.strategy = Strategy::WeakHead, .tests = 100, .seed = 1, .certify = 0};
  EXPECT_EQ(agreesWithBeta(shallow, options).verdict, Verdict::Passed);
  options.maxDepth = 1100;
  EXPECT_EQ(agreesWithBeta(shallow, options).verdict, Verdict::Failed);
}

TEST(Catalogue, CoversTheFaultsOfRealEvaluators) {
  const std::vector<std::array<std::string, 3>> faults{
      {"krivine/read-back-no-shift", R"(<\1, [<0, []>]>)", R"(\0)"},
      {"krivine/read-back-ignores-entries", R"((\\1) (\0))", R"(\1)"},
      {"krivine/binder-without-lift", R"((\\0) (\0))", R"(\\0)"},
      {"krivine/read-back-misses-arguments", R"((\\0 1) (\0))", R"(\0 1)"},
      {"krivine/argument-loses-entries", R"((\0 0) (\0))", "0"},
      {"krivine/caller-entries-leak", R"((\0 0) (\1))", ""},
      {"substitution/captures", R"(\(\\1) 0)", R"(\\0)"},
      {"krivine/free-index-reads-past-end", R"((\1) 0)", ""},
      {"substitution/leaves-redexes", R"((\0 0) (\0))", R"((\0) (\0))"},
      {"krivine/index-of-16-bits", "65536", "0"},
      {"krivine/recursion-on-depth", std::string(8000, '\\') + "0", ""}};
  for (const auto& [fault, input, wrong] : faults) {
    const faults::Machine& machine = faults::machineNamed(fault);
    const Report report =
        agreesWithBeta(machine.run, {.strategy = machine.strategy, .seed = 1, .replay = input});
    ASSERT_TRUE(report.counterexample) << fault;
    if (wrong.empty()) continue;
    EXPECT_EQ(print(report.counterexample->actual.value()), wrong) << fault;
  }
}

TEST(Catalogue, CoversTheFaultsOfRealCompilersAndNormalisers) {
  std::string uses = "0";
  std::string values = "0";
  std::string entries;
  for (int i = 1; i <= 256; ++i) {
    uses += " " + std::to_string(i);
    values += R"( (\0))";
    entries += std::string(i > 1 ? ", " : "") + R"(<\0, []>)";
  }
  std::string sixteen = "1 0";
  for (int i = 1; i < 16; ++i) sixteen.insert(0, "1 (").append(")");
  // The fault, the input, the right answer, and the wrong one where it is a term that is known.
  const std::vector<std::array<std::string, 4>> faults{
      {"lazy/activations-share-cell", R"(<0 0, [<\\1 0, []>]>)", R"(\\1 0)", R"(\\0 0)"},
      {"flat/outer-slot-misread", R"(<0 0, [<\0 (\\2), []>]>)", R"(\\0 (\\2))", ""},
      {"bytecode/self-call-overwrites-in-turn", R"(<0 0 (\0), [<\\1 0 1, []>]>)", R"(\(\0) 0 (\0))",
       R"(\0)"},
      {"bytecode/partials-share-storage", R"(<0 (0 0), [<\\1, []>]>)", R"(\\\\1)", ""},
      {"bytecode/partial-drops-surplus", R"(<(\0 0) 0 0 0, [<\\0, []>]>)", R"(\0)", R"(\\0)"},
      {"registers/closed-in-wrong-order", R"((\(\\1 2) (\0) 0) (\\0))", R"(\\0)", ""},
      {"nameless/name-of-binder-reused", R"((\0 0) (\\1 0))", R"(\\1 0)", R"(\\0 0)"},
      {"named/supply-starts-again", R"(<0 (0 0), [<\\1 (1 0), []>]>)", R"(\\)" + sixteen, ""},
      {"optimiser/eta-without-check", R"((\0 0) (\0))", R"(\0)", R"(0 (\0))"},
      {"optimiser/dead-argument-not-renumbered", R"((\0 0) (\\2))", R"(\1)", R"(\2)"},
      {"flat/count-of-one-byte", "<\\" + uses + ", [" + entries + "]>", "\\" + values, ""},
      {"interned/bound-of-16-bits", R"((\65535) 0)", "65534", "65535"},
      {"lazy/second-argument-evaluated", R"((\0) (\\0) ((\0 0) (\0 0)))", R"(\0)", ""}};
  for (const auto& [fault, input, right, wrong] : faults) {
    const faults::Machine& sound = faults::machineNamed(fault.substr(0, fault.find('/')) + "/none");
    EXPECT_EQ(print(std::get<Term>(sound.run(parseClosure(input)).value())), right) << fault;
    const Report report = agreesWithBeta(faults::machineNamed(fault).run,
                                         {.strategy = sound.strategy, .seed = 1, .replay = input});
    ASSERT_TRUE(report.counterexample) << fault;
    EXPECT_EQ(print(report.counterexample->expected), right) << fault;
    if (wrong.empty()) continue;
    EXPECT_EQ(print(report.counterexample->actual.value_or(Term())), wrong) << fault << report;
  }
}

}  // namespace closurecheck
