// count, enumerate and sample.

#include <fmt/format.h>

#include <cmath>
#include <random>

#include "closurecheck/asymptotics.h"
#include "closurecheck/counting.h"
#include "closurecheck/live.h"
#include "closurecheck/print.h"
#include "commands.h"
#include "output.h"
#include "programs.h"

namespace closurecheck::cli {
namespace {

std::string scientific(long double log10) {
  const long double exponent = std::floor(log10 + 1e-6L);
  // So large an exponent leaves no digits for the rest.
  if (exponent > 1e12L) return fmt::format("10^({:.12e})", static_cast<double>(log10));
  return fmt::format("{:.5f}e{:+.0f}", static_cast<double>(std::pow(10.0L, log10 - exponent)),
                     static_cast<double>(exponent));
}

std::function<Value(Random&)> liveDraw(const SampleCommand& command) {
  const SampleOptions& options = command.options;
  if (command.family.kind == ValueKind::Environment || options.tolerance != 0 || options.meanSize ||
      options.method != Method::Automatic || command.frequencies != Frequencies()) {
    throw InvalidArgument(
        "--generator live draws terms and closures, and takes no method, tolerance or frequencies");
  }
  const bool isTerm = command.family.kind == ValueKind::Term;
  const LiveOptions live{
      {command.family.scope, isTerm ? Entries::None : Entries::Any}, command.size, 0};
  return [=](Random& random) {
    const Closure closure = sampleLive(live, random);
    return isTerm ? Value(closure.term()) : Value(closure);
  };
}

std::function<Value(Random&)> uniformDraw(const SampleCommand& command) {
  ProgressLine progress;
  SampleOptions options = command.options;
  options.progress = progress.asShareOf("counting");
  if (command.frequencies != Frequencies())
    options.weights = tune(command.family, command.frequencies);
  return Sampler(command.family, command.size, options);
}

}  // namespace

Exit execute(const CountCommand& command) {
  if (command.asymptotic) {
    const Asymptotics growth = asymptotics(command.family);
    write(fmt::format("rho {:.17g}\nK {:.10g}\nvalue {:.17g}\n", growth.radius, growth.constant,
                      growth.value));
    if (command.size > 0U) writeLine("estimate " + scientific(growth.log10Estimate(*command.size)));
    return Exit::Done;
  }
  if (!command.size) throw InvalidArgument("--size is required (see --help)");
  ProgressLine progress;
  const mpz_class number = count(command.family, *command.size, progress.asShareOf("counting"));
  progress.clear();
  writeLine(number.get_str());
  return Exit::Done;
}

Exit execute(const EnumerateCommand& command) {
  if (!command.family.scope.isTyped() && command.size <= largestRankedSize(command.family.scope)) {
    // This makes the tables that listing needs, with a progress line.
    count(command.family, command.size, ProgressLine().asShareOf("counting"));
  }
  Enumerator members(command.family, command.size, command.size);
  while (const auto member = members.next()) writeLine(print(*member, command.syntax));
  return Exit::Done;
}

Exit execute(const SampleCommand& command) {
  if (command.programs) return samplePrograms(command);
  const auto draw = command.generator == Generator::Live ? liveDraw(command) : uniformDraw(command);
  const std::uint64_t seed = command.seed ? *command.seed : std::random_device()();
  for (std::uint64_t number = 0; number < command.count; ++number) {
    Random random(seed, number);
    writeLine(print(draw(random), command.syntax));
  }
  return Exit::Done;
}

}  // namespace closurecheck::cli
