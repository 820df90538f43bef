// An optimiser: it inlines small functions, propagates copies and constants, and drops dead code.

#include <algorithm>
#include <map>

#include "family.h"

namespace closurecheck::program_faults {
namespace {

class Inliner {
 public:
  enum class Fault {
    None,
    InlinesAssignedFunction,
    CopiesAssignedVariable,
    DropsArgumentWithEffect,
    DropsDefaultWithEffect,
    MissesWriteInClosure,
    RepeatsArgument,
    ReordersArguments,
    DeadStoreIgnoresClosures,
    SubstitutesIntoClosure,
    DropsLetWithEffect,
  };

  Inliner(const Program& program, Planted fault)
      : usages_(program.variables()),
        has_(fault),
        isAssignedByOwner_(usages_.size()),
        uses_(usages_.size()) {
    survey(program.body(), 0);
  }

  Node optimise(Node code) {
    for (Node& part : code.parts) part = optimise(std::move(part));
    switch (code.form) {
      case Form::Variable: return atoms_.contains(code.variable) ? atoms_[code.variable] : code;
      case Form::Let: learn(code); return code;
      case Form::Call: return inlineCall(std::move(code));
      case Form::Body: dropDeadCode(code.parts); return code;
      default: return code;
    }
  }

 private:
  void survey(const Node& code, std::uint32_t depth) {
    if (namesVariable(code)) ++uses_[code.variable];
    if (code.form == Form::Set && usages_[code.variable].functionDepth == depth)
      isAssignedByOwner_[code.variable] = true;
    for (const Node& part : code.parts) survey(part, depth + (code.form == Form::Function ? 1 : 0));
    for (const Node& let : code.parts) {
      if (code.form == Form::Rec) recursive_.insert(let.variable);
    }
  }

  bool isAssigned(Identity variable) const {
    return has_(Fault::MissesWriteInClosure) ? isAssignedByOwner_[variable]
                                             : usages_[variable].isAssigned;
  }
  bool isStable(const Node& value) const {
    return value.form == Form::Number ||
           (value.form == Form::Variable && !isAssigned(value.variable));
  }
  static bool hasEffect(const Node& value) {
    return value.form == Form::Call ||
           (value.form != Form::Function &&
            std::any_of(value.parts.begin(), value.parts.end(), hasEffect));
  }
  static int usesIn(const Node& code, Identity variable) {
    int count = 0;
    forEachNode(code, [&](const Node& one) {
      count += namesVariable(one) && one.variable == variable ? 1 : 0;
    });
    return count;
  }

  void learn(const Node& let) {
    constexpr int largestInlined = 30;
    const Node& value = let.parts[0];
    int size = 0;
    forEachNode(value, [&](const Node&) { ++size; });
    if (value.form == Form::Function && size <= largestInlined &&
        !recursive_.contains(let.variable) &&
        (!isAssigned(let.variable) || has_(Fault::InlinesAssignedFunction)))
      functions_[let.variable] = value;
    if (!isAssigned(let.variable) &&
        (isStable(value) || (value.form == Form::Variable && has_(Fault::CopiesAssignedVariable))))
      atoms_[let.variable] = value;
  }

  /// Whether an argument can stand where its parameter does, in a function that is one expression.
  bool canSubstitute(const Node& parameter, const Node& argument, const Node& result,
                     bool isOnly) const {
    const int uses = usesIn(result, parameter.variable);
    if (usages_[parameter.variable].isAssigned) return false;
    if (isStable(argument)) return true;
    if (uses == 0) return !hasEffect(argument) || has_(Fault::DropsArgumentWithEffect);
    if (usages_[parameter.variable].isCaptured)
      return has_(Fault::SubstitutesIntoClosure) && argument.form == Form::Variable;
    // The result is arithmetic on parameters and constants.
    bool isPlain = true;
    forEachNode(result, [&](const Node& one) {
      isPlain = isPlain && (one.form == Form::Add || one.form == Form::Subtract || isStable(one));
    });
    return isPlain && (uses == 1 || has_(Fault::RepeatsArgument)) &&
           (isOnly || has_(Fault::ReordersArguments));
  }

  Node inlineCall(Node call) {
    const Node& callee = call.parts[0];
    const bool isKnown = callee.form == Form::Variable && functions_.contains(callee.variable);
    const Node& function = isKnown ? functions_[callee.variable] : callee;
    if (function.form != Form::Function || !bodyOf(function).parts.empty() ||
        call.parts.back().form == Form::Spread)
      return call;
    const auto arguments = std::span(call.parts).subspan(1);
    const bool isOnly = std::count_if(arguments.begin(), arguments.end(),
                                      [&](const Node& one) { return !isStable(one); }) <= 1;
    Node result = function.parts.back();
    std::map<Identity, Node> given;
    for (const Node& parameter : parametersOf(function)) {
      if (parameter.form == Form::Rest) return call;
      if (given.size() >= arguments.size()) {
        const bool isIdle =
            !hasEffect(parameter.parts.at(0)) || has_(Fault::DropsDefaultWithEffect);
        if (!isIdle || uses_[parameter.variable] > 0) return call;
      } else if (const Node& argument = arguments[given.size()];
                 canSubstitute(parameter, argument, result, isOnly)) {
        given.emplace(parameter.variable, argument);
      } else {
        return call;
      }
    }
    // A copy of a function within itself would bind its variables twice.
    for (const auto& [parameter, argument] : given) {
      bool isCaptured = false;
      forEachNode(result, [&, &value = argument](const Node& one) {
        isCaptured = isCaptured || (bindsVariable(one) && usesIn(value, one.variable) > 0);
      });
      if (isCaptured) return call;
    }
    substitute(result, given);
    return result;
  }

  static void substitute(Node& code, const std::map<Identity, Node>& given) {
    if (code.form == Form::Variable && given.contains(code.variable))
      return void(code = given.at(code.variable));
    for (Node& part : code.parts) substitute(part, given);
  }

  void dropDeadCode(std::vector<Node>& statements) const {
    for (std::size_t i = 0; i < statements.size(); ++i) {
      Node& first = statements[i];
      if (first.form == Form::Let && uses_[first.variable] == 0 && has_(Fault::DropsLetWithEffect))
        first.parts[0] = programs::number(0);
      if (first.form != Form::Set ||
          (usages_[first.variable].isCaptured && !has_(Fault::DeadStoreIgnoresClosures)))
        continue;
      // A store is dead if another follows before any use or jump.
      for (const Node& later : std::span(statements).subspan(i + 1)) {
        const bool isStore = later.form == Form::Set && later.variable == first.variable;
        const bool isStraight = later.form == Form::Let || later.form == Form::Set ||
                                later.form == Form::Emit || later.form == Form::Do;
        const bool mayThrow = hasEffect(later) && !usages_[first.variable].isCaptured;
        if (!isStraight || mayThrow || usesIn(later, first.variable) > (isStore ? 1 : 0)) break;
        if (isStore) first.form = Form::Do;
      }
    }
  }

  const std::vector<programs::Usage>& usages_;
  Planted has_;
  std::vector<bool> isAssignedByOwner_;
  std::vector<int> uses_;
  std::set<Identity> recursive_;
  std::map<Identity, Node> atoms_;
  std::map<Identity, Node> functions_;
};

}  // namespace

Family inlinerFamily() {
  return {"inliner",
          {"none", "inlines-assigned-function", "copies-assigned-variable",
           "drops-argument-with-effect", "drops-default-with-effect", "misses-write-in-closure",
           "repeats-argument", "reorders-arguments", "dead-store-ignores-closures",
           "substitutes-into-closure", "drops-let-with-effect"},
          [](const Program& program, Planted fault) {
            return runResult(Inliner(program, fault).optimise(program.body()), program);
          }};
}

}  // namespace closurecheck::program_faults
