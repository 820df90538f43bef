// Runs every right machine on many cases, and fails if one does not pass.
//
//   bench_false_alarms [CASES [closures|programs]]

#include <iostream>
#include <thread>

#include "closurecheck/program_check.h"
#include "faults/catalogue.h"
#include "faults/programs/catalogue.h"

int main(int count, char** words) {
  namespace cc = closurecheck;
  cc::CheckOptions options{.tests = count > 1 ? std::stoul(words[1]) : 1'000'000,
                           .seed = 1,
                           .jobs = std::max(1U, std::thread::hardware_concurrency()),
                           .isolate = false};
  const std::string_view only = count > 2 ? words[2] : "";
  bool allPassed = true;
  const auto show = [&](std::string_view machine, const cc::Report& report) {
    std::cout << machine << ": " << report << std::flush;
    allPassed = allPassed && report.verdict == cc::Verdict::Passed;
  };
  if (only != "closures") {
    for (const auto machine : {cc::programs::Reference::Cesk, cc::programs::Reference::Flat})
      show(name(machine), cc::checkReference(machine, options));
    for (const cc::program_faults::Machine& machine : cc::program_faults::rightMachines())
      show(machine.name, cc::agreesWithInterpreter(machine.run, options));
  }
  if (only != "programs") {
    for (const cc::faults::Machine& machine : cc::faults::rightMachines()) {
      options.strategy = machine.strategy;
      show(machine.name, cc::agreesWithBeta(machine.run, options));
    }
  }
  return allPassed ? 0 : 1;
}
