#include <span>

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
  constexpr std::size_t textbookFaults = 58;
  for (const faults::Machine& machine : std::span(faults::catalogue()).first(textbookFaults)) {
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
  EXPECT_GE(within100 / textbookFaults, 0.95);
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
  for (int i = 1; i < 16; ++i) sixteen = "1 (" + sixteen + ")";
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
