// Runs every right machine on many cases, and fails if one does not pass.
//
//   bench_false_alarms [CASES]

#include <iostream>
#include <thread>

#include "faults/catalogue.h"

int main(int count, char** words) {
  namespace cc = closurecheck;
  cc::CheckOptions options{.tests = count > 1 ? std::stoul(words[1]) : 1'000'000,
                           .seed = 1,
                           .jobs = std::max(1U, std::thread::hardware_concurrency())};
  bool allPassed = true;
  for (const cc::faults::Machine& machine : cc::faults::rightMachines()) {
    options.strategy = machine.strategy;
    const cc::Report report = cc::agreesWithBeta(machine.run, options);
    std::cout << machine.name << ": " << report << std::flush;
    allPassed = allPassed && report.verdict == cc::Verdict::Passed;
  }
  return allPassed ? 0 : 1;
}
