// tests/packaging/run builds it with --coverage, and looks for a count on the line of its machine.

#include <closurecheck/check.h>

int main() {
  const auto machine = [](const closurecheck::Closure& closure) {
    return closurecheck::reduce(closure, closurecheck::Strategy::Normal);
  };
  return closurecheck::agreesWithBeta(machine, {.tests = 50, .isolate = true}) ? 0 : 1;
}
