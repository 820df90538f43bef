#include "faults/sharing.h"

#include "support.h"

namespace closurecheck {
namespace {

using faults::lazyNormalisers;

const CheckOptions sharingOptions{.tests = 500,
                                  .seed = 1,
                                  .certify = 0,
                                  .isolate = false,
                                  .maxDepth = 64,
                                  .sharing = true,
                                  .onFailure = [](auto&) {}};

}  // namespace

TEST(Sharing, RightMachinesPassBothWays) {
  CheckOptions options = sharingOptions;
  options.tests = isSanitized ? 50 : 500;
  for (const faults::LazyNormaliser& machine : lazyNormalisers(true)) {
    const Report counted = agreesWithBeta(machine.run, options);
    EXPECT_TRUE(counted && counted.coverage.countedSharing >= 8) << machine.name << counted;
    const Report timed = agreesWithBeta(withoutCount(machine), options);
    EXPECT_TRUE(timed && timed.coverage.towers >= 20) << machine.name << timed;
  }
  options.strategy = Strategy::WeakHead;
  EXPECT_TRUE(checkReference(Reference::Lazy, options));
}

TEST(Sharing, CountsFindEveryLoss) {
  ASSERT_GE(lazyNormalisers(false).size(), 10);
  for (const faults::LazyNormaliser& machine : lazyNormalisers(false)) {
    const Report report = agreesWithBeta(machine.run, sharingOptions);
    ASSERT_TRUE(report.counterexample) << machine.name;
    const Counterexample& found = *report.counterexample;
    EXPECT_EQ(found.kind, FailureKind::Cost) << machine.name << report;
    EXPECT_GT(found.sharing.value().byMachine, found.sharing->byNeed);
    EXPECT_EQ(found.sharing->byName, reduce(found.closure, Strategy::Normal).betaSteps);
    EXPECT_TRUE(found.sharing->repeated) << machine.name;
  }
}

TEST(Sharing, TowersFindMostLosses) {
  if (isSanitized) GTEST_SKIP() << "it waits on time-outs";
  CheckOptions options = sharingOptions;
  options.timeout = 0.1;
  std::size_t found = 0;
  options.shrinkTime = 0.001;
  for (const faults::LazyNormaliser& machine : lazyNormalisers(false)) {
    if (2 * found >= lazyNormalisers(false).size()) break;
    const Report report = agreesWithBeta(withoutCount(machine), options);
    found += report.counterexample && report.counterexample->kind == FailureKind::Cost ? 1 : 0;
  }
  EXPECT_GE(2 * found, lazyNormalisers(false).size());
}

TEST(Sharing, CallByNameFailsOnTheSmallestCase) {
  const Report report = checkReference(Reference::Krivine, {.strategy = Strategy::WeakHead,
                                                            .scope = Scope::closed(),
                                                            .seed = 1,
                                                            .isolate = true,
                                                            .sharing = true,
                                                            .onFailure = [](auto&) {}});
  EXPECT_EQ(print(report.counterexample.value().closure), R"(<0 0, [<(\0) (\0), []>]>)");
  EXPECT_TRUE(report.counterexample->minimal);
  EXPECT_TRUE(has(report.message(), "2 by need, 3 by name, 3 by the machine"));
  EXPECT_TRUE(has(report.message(), R"(the argument (\0) (\0) was)"));
}

}  // namespace closurecheck
