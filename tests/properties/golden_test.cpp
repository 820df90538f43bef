// Whole reports, word for word. After a deliberate change, run with CLOSURECHECK_UPDATE_GOLDEN=1.

#include <set>
#include "faults/catalogue.h"
#include "support.h"

namespace closurecheck {

TEST(Golden, ReportsOfFunctionsAreAsPinned) {
#ifdef _LIBCPP_VERSION
  GTEST_SKIP() << "the reports quote the exceptions of libstdc++";
#endif
  // These loop on so many candidates that a busy computer would cut their shrinking short.
  const std::set<std::string> slow{"registers/closes-only-one", "lazy/second-argument-evaluated"};
  std::ostringstream reports;
  for (const auto* machines : {&faults::rightMachines(), &faults::catalogue()}) {
    // Every third machine still has each family, and both small and wide faults.
    for (std::size_t i = 0; i < machines->size(); i += 3) {
      const faults::Machine& machine = (*machines)[i];
      if (machines == &faults::catalogue() && !faults::isTunedOn(machine)) continue;
      if (slow.contains(machine.name)) continue;
      reports << machine.name << ": "
              << agreesWithBeta(machine.run, {.strategy = machine.strategy,
                                              .tests = 150,
                                              .seed = 1,
                                              .certify = 500,
                                              .isolate = false,
                                              .limits = OnLimit::Fail});
    }
  }
  const std::string path = CLOSURECHECK_TEST_DATA "/../golden/functions.txt";
  if (std::getenv("CLOSURECHECK_UPDATE_GOLDEN") != nullptr) std::ofstream(path) << reports.str();
  std::ostringstream pinned;
  pinned << std::ifstream(path).rdbuf();
  EXPECT_EQ(reports.str(), pinned.str());
}

}  // namespace closurecheck
