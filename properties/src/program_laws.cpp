#include "closurecheck/detail/execution.h"
#include "closurecheck/program_text.h"
#include "common.h"

namespace closurecheck::laws {
namespace {

/// Makes the program that shows what a typed term does. Each type variable stands for the integers.
class TermObserver {
 public:
  using Node = programs::Node;
  using Form = programs::Form;

  static Program programOf(const Term& term, const SimpleType& type) {
    TermObserver observer;
    return Program(node(Form::Body, observer.observe(translate(term, 0), type)));
  }

 private:
  /// A variable's identity is its de Bruijn level.
  static Node translate(const Term& term, programs::Identity depth) {
    if (term.isIndex())
      return programs::variable(depth - 1 - static_cast<programs::Identity>(term.index()));
    if (term.isAbstraction())
      return node(Form::Function, node(Form::Parameter, depth), Node(),
                  translate(term.body(), depth + 1));
    return node(Form::Call, translate(term.function(), depth), translate(term.argument(), depth));
  }

  Node observe(Node value, SimpleType type) {
    for (; type.isArrow(); type = type.to())
      value = node(Form::Call, std::move(value), make(type.from()));
    return node(Form::Emit, std::move(value));
  }

  /// Each number is new, and each function tells that it was called, and on what.
  Node make(const SimpleType& type) {
    Node mark = programs::number(++marks_);
    if (!type.isArrow()) return mark;
    Node body = node(Form::Body, node(Form::Emit, std::move(mark)),
                     observe(programs::variable(0), type.from()));
    return node(Form::Function, node(Form::Parameter, programs::Identity{0}), std::move(body),
                make(type.to()));
  }

  std::int32_t marks_ = 0;
};

/// A type can be exponentially larger than its term.
bool isWithin(const SimpleType& type, Size largest) {
  for (std::vector<SimpleType> pending{type}; !pending.empty(); --largest) {
    if (largest == 0) return false;
    const SimpleType next = pending.back();
    pending.pop_back();
    if (next.isArrow()) pending.insert(pending.end(), {next.from(), next.to()});
  }
  return true;
}

Finding comparedOutput(const programs::Output& expected, const programs::Output& actual,
                       std::uint64_t betaSteps) {
  if (actual == expected) return {Verdict::Passed, betaSteps};
  return detail::broken("expected " + programs::textOf(expected) + ", found " +
                        programs::textOf(actual));
}

}  // namespace

ProgramEvaluator evaluatorOf(programs::Reference machine) {
  return [machine](const Program& program) { return run(machine, program); };
}

Law<Program> emitsAsInterpreter(const ProgramEvaluator& machine, const ProgramOptions& options) {
  return {"a machine emits as the interpreter", gen::program(options),
          [machine](const Program& program) -> Finding {
            const programs::detail::Execution expected = programs::detail::execute(program);
            if (!expected.finished()) return {};
            return comparedOutput(expected.output, machine(program), expected.calls);
          }};
}

Law<Term> typedTermKeepsItsMeaning(const ProgramEvaluator& machine) {
  // Within this size a term, and the calls that observe it, nest less deeply than a program may.
  constexpr Size largest = 400;
  const LiveOptions live{.domain = {Scope::closed().typed(), Entries::None}, .wideShare = 0};
  return {
      "a typed term keeps its meaning",
      rc::gen::map(gen::liveClosure(live), [](const Closure& bare) { return bare.term(); }),
      [machine](const Term& term) -> Finding {
        if (!term.isClosed() || term.size() > largest) return {};
        const std::optional<SimpleType> type = typeOf(term);
        const Reduction value = reduce(term, Strategy::CallByValue, detail::lawLimits);
        if (!type || !value.finished() || value.term.size() > largest || !isWithin(*type, largest))
          return {};
        const auto expected = programs::detail::execute(TermObserver::programOf(value.term, *type),
                                                        detail::lawLimits.work);
        if (!expected.finished()) return {};
        return comparedOutput(expected.output, machine(TermObserver::programOf(term, *type)),
                              value.betaSteps);
      }};
}

std::vector<std::pair<std::string, Report>> checkAllOnPrograms(const CheckOptions& options) {
  std::vector<std::pair<std::string, Report>> reports;
  CheckOptions shared = options;
  for (const programs::Reference machine : programs::allReferences) {
    const Law<Term> law = typedTermKeepsItsMeaning(evaluatorOf(machine));
    reports.emplace_back(std::string(name(machine)) + " keeps a typed term", law.check(shared));
    shared.seed = reports.back().second.seed;
  }
  return reports;
}

}  // namespace closurecheck::laws
