// Shows a faulty machine caught and shrunk. Succeeds only if the fault is found.

#include <closurecheck/check.h>

#include <iostream>

#include "own_types.h"

int main() {
  using namespace example;
  const auto faulty = [](const cc::Closure& closure) { return save(run(load(closure), true)); };
  const cc::Report report = cc::agreesWithBeta(
      faulty, {.strategy = cc::Strategy::WeakHead, .scope = cc::Scope::closed(), .seed = 1});
  std::cout << report;
  return report.counterexample && report.counterexample->minimal ? 0 : 1;
}
