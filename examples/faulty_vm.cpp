// Shows a faulty VM caught by a program, which is then shrunk. Succeeds only if the fault is found.

#include <closurecheck/program_check.h>

#include <iostream>

#include "my_vm.h"

namespace cc = closurecheck;

int main() {
  using enum cc::programs::Feature;
  const auto faulty = [](const cc::Program& program) {
    return my_vm::Machine(true).run(my_vm::load(program));
  };
  const cc::Report report = cc::agreesWithInterpreter(
      faulty,
      {.seed = 1,
       .programs = {.without = {Loops, Recursion, Return, Exceptions, Data, Rest, Defaults}}});
  std::cout << report;
  return report.verdict == cc::Verdict::Failed ? 0 : 1;
}
