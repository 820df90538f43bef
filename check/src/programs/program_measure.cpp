// How large a program is in each dimension.

#include <set>

#include "closurecheck/detail/program_scopes.h"
#include "program_kind.h"

namespace closurecheck::detail {
namespace {

class ProgramMeter {
 public:
  using Node = programs::Node;
  using Form = programs::Form;

  explicit ProgramMeter(const Program& program) : usages_(program.variables()) {
    visit(program.body());
  }

  void visit(const Node& node) {
    const bool isFunction = node.form == Form::Function;
    const std::uint64_t level = node.form == Form::Body ? 0 : 1;
    raise(Dimension::Depth, depth_ += level);
    if (isFunction) raise(Dimension::Arguments, programs::detail::parametersOf(node).size());
    if (node.form == Form::Call) raise(Dimension::Arguments, node.parts.size() - 1);
    if (node.form == Form::List) raise(Dimension::Arguments, node.parts.size());
    if (programs::detail::namesVariable(node)) capture(node.variable);
    if (isFunction || node.form == Form::Number)
      raise(Dimension::Constants, ++functions_.back().constants);
    if (isFunction) functions_.emplace_back();
    const std::uint64_t hidden = hiddenLocalsOf(node.form);
    raise(Dimension::Binders, functions_.back().locals += hidden);
    programs::detail::walkParts(node, *this);
    // The pair of an `unpack` may lie under its variables for as long as they do.
    if (node.form != Form::Unpack) functions_.back().locals -= hidden;
    if (isFunction) functions_.pop_back();
    depth_ -= level;
  }
  void bind(const Node& /*binder*/) { raise(Dimension::Binders, ++functions_.back().locals); }
  template <class Work>
  void inScope(const Work& work) {
    const std::uint64_t outer = functions_.back().locals;
    work();
    functions_.back().locals = outer;
  }

  void raise(Dimension dimension, std::uint64_t size) {
    extent[dimension] = std::max(extent[dimension], size);
  }

  Extent extent;

 private:
  struct Function {
    std::uint64_t locals = 0;
    std::uint64_t constants = 0;
    std::set<programs::Identity> captured = {};
  };

  /// Machines keep these among their locals, so that such a program meets a limit on those sooner
  /// than a probe does.
  static std::uint64_t hiddenLocalsOf(Form form) {
    constexpr std::uint64_t counterBoundAndStep = 3;
    if (form == Form::For) return counterBoundAndStep;
    return form == Form::While || form == Form::Try || form == Form::Unpack ? 1 : 0;
  }

  /// Every function between the binder and the use has to carry it.
  void capture(programs::Identity variable) {
    for (std::size_t depth = functions_.size() - 1; depth > usages_[variable].functionDepth;
         --depth) {
      if (!functions_[depth].captured.insert(variable).second) return;
      raise(Dimension::Entries, functions_[depth].captured.size());
    }
  }

  const std::vector<programs::Usage>& usages_;
  std::vector<Function> functions_{Function()};
  std::uint64_t depth_ = 0;
};

}  // namespace

Extent ProgramKind::measure(const Trial& trial) const {
  const programs::detail::Execution& run = runOf(*trial.expected);
  ProgramMeter meter(programOf(*trial.asked).program);
  meter.raise(Dimension::Nodes, trial.asked->size);
  meter.raise(Dimension::Steps, run.steps);
  meter.raise(Dimension::Arguments, run.arguments);
  meter.raise(Dimension::Depth, plan_.programs.tailCalls ? run.frames : run.framesWithTailCalls);
  if (plan_.target == Target::Command) meter.raise(Dimension::Text, write(*trial.asked).size());
  return meter.extent;
}

}  // namespace closurecheck::detail
