#include "faults/catalogue.h"
#include "support.h"

namespace closurecheck {

TEST(Catalogue, RightMachinesPass) {
  for (const faults::Machine& machine : faults::rightMachines()) {
    const Report report =
        agreesWithBeta(machine.run, {.strategy = machine.strategy, .tests = 500, .seed = 1});
    EXPECT_EQ(report.verdict, Verdict::Passed) << machine.name << report;
  }
  for (const Reference machine : allReferences) {
    for (const Strategy strategy : strategiesOf(machine)) {
      EXPECT_EQ(checkReference(machine, {.strategy = strategy, .tests = 200, .seed = 1}).verdict,
                Verdict::Passed)
          << name(machine);
    }
  }
}

TEST(Catalogue, EveryFaultIsFoundSoonAndShrunkToItsMinimum) {
  EXPECT_GE(faults::catalogue().size(), 40);
  double within100 = 0;
  double proved = 0;
  double shrunkToMinimum = 0;
  for (const faults::Machine& machine : faults::catalogue()) {
    const Report report = agreesWithBeta(
        machine.run, {.strategy = machine.strategy, .tests = 2000, .seed = 1, .certify = 0});
    ASSERT_TRUE(report.counterexample) << machine.name;
    within100 += report.tests <= 100 ? 1 : 0;
    if (report.counterexample->closure.size() > 8) continue;
    const Report inOrder = agreesWithBeta(machine.run, {.strategy = machine.strategy,
                                                        .tests = 25'000,
                                                        .seed = 1,
                                                        .generator = Generator::Exhaustive});
    ASSERT_TRUE(inOrder.counterexample && inOrder.counterexample->minimal) << machine.name;
    ++proved;
    shrunkToMinimum +=
        report.counterexample->closure.size() == inOrder.counterexample->foundSize ? 1 : 0;
  }
  EXPECT_GE(within100 / static_cast<double>(faults::catalogue().size()), 0.95);
  EXPECT_GE(shrunkToMinimum / proved, 0.8);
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

}  // namespace closurecheck
