// A function that calls itself in tail position becomes a loop:
//
//   (fun (p...) (while (< 0 1) (let x p)... BODY (return RESULT)) 0)
//
// where each such call assigns the p and continues.

#include <algorithm>

#include "family.h"

namespace closurecheck::program_faults {
namespace {

class TailLooper {
 public:
  enum class Fault {
    None,
    StoresOneByOne,
    ClosuresShareParameter,
    CallInTryIsTail,
    CallInLoopContinuesIt,
    MissingDefaultKeepsValue,
    IgnoresAssignment,
    CallInInnerFunctionIsTail,
    OperandIsTail,
  };

  TailLooper(const Program& program, Planted fault)
      : usages_(program.variables()), has_(fault), next_(static_cast<Identity>(usages_.size())) {}

  void rewrite(Node& code) {
    for (Node& part : code.parts) rewrite(part);
    for (Node& let : code.parts) {
      if (code.form == Form::Rec &&
          (!usages_[let.variable].isAssigned || has_(Fault::IgnoresAssignment)))
        loopOf(let.variable, let.parts[0]);
    }
  }

 private:
  void loopOf(Identity self, Node& function) {
    const auto parameters = parametersOf(function);
    if (!parameters.empty() && parameters.back().form == Form::Rest) return;
    self_ = self;
    originals_.clear();
    carriers_.clear();
    Node body{Form::Body};
    for (const Node& parameter : parameters) {
      const bool isOwn =
          has_(Fault::ClosuresShareParameter) || has_(Fault::StoresOneByOne)
              ? !usages_[parameter.variable].isCaptured == has_(Fault::StoresOneByOne)
              : false;
      originals_.push_back(parameter.variable);
      carriers_.push_back(isOwn ? parameter.variable : next_++);
    }
    for (std::size_t i = 0; i < carriers_.size(); ++i) {
      if (carriers_[i] != originals_[i])
        body.parts.push_back(node(Form::Let, originals_[i], programs::variable(carriers_[i])));
    }
    // A default may have captured a parameter, which the first turn must then share.
    bool isEntangled = false;
    for (const Node& parameter : parameters) {
      forEachNode(parameter, [&](const Node& one) {
        isEntangled = isEntangled || one.form == Form::Function;
      });
    }
    body.parts.insert(body.parts.end(), bodyOf(function).parts.begin(),
                      bodyOf(function).parts.end());
    body.parts.push_back(node(Form::Return, function.parts.back()));
    if (isEntangled || !replaceCalls(body)) return;
    Node looping{Form::Function, {parameters.begin(), parameters.end()}};
    looping.parts.push_back(Node());
    for (std::size_t i = 0; i < carriers_.size(); ++i) {
      if (carriers_[i] != originals_[i])
        looping.parts.back().parts.push_back(
            node(Form::Let, carriers_[i], programs::variable(originals_[i])));
    }
    looping.parts.back().parts.push_back(node(
        Form::While, node(Form::Less, programs::number(0), programs::number(1)), std::move(body)));
    looping.parts.push_back(programs::number(0));
    function = std::move(looping);
  }

  bool replaceCalls(Node& code) {
    if (code.form == Form::Return) return replaceReturn(code);
    const bool isLoop = code.form == Form::For || code.form == Form::While;
    if (isLoop && !has_(Fault::CallInLoopContinuesIt)) return false;
    bool hasReplaced = false;
    for (Node& part : code.parts) {
      const bool isGuarded =
          code.form == Form::Try && &part == code.parts.data() && !has_(Fault::CallInTryIsTail);
      if (!isGuarded && (code.form == Form::Body || part.form == Form::Body))
        hasReplaced = replaceCalls(part) || hasReplaced;
    }
    return hasReplaced;
  }

  bool replaceReturn(Node& statement) {
    Node value = statement.parts[0];
    if (value.form == Form::Choose) {
      const auto branch = [&](std::size_t place) {
        return node(Form::Body, node(Form::Return, value.parts[place]));
      };
      statement = node(Form::If, value.parts[0], branch(1), branch(2));
      return replaceCalls(statement);
    }
    if (has_(Fault::OperandIsTail) && value.form == Form::Add) value = Node(value.parts[0]);
    if (has_(Fault::CallInInnerFunctionIsTail) && value.form == Form::Call &&
        value.parts[0].form == Form::Function && parametersOf(value.parts[0]).empty()) {
      // The jump lands in the function that the call is in, which starts again for ever.
      if (isSelfCall(value.parts[0].parts.back()))
        throw std::runtime_error("the machine does not stop");
    }
    if (!isSelfCall(value)) return false;
    Node stores{Form::Body};
    Node later{Form::Body};
    for (std::size_t i = 1; i < value.parts.size(); ++i) {
      const Identity carrier = carriers_.at(i - 1);
      if (has_(Fault::StoresOneByOne)) {
        stores.parts.push_back(node(Form::Set, carrier, value.parts[i]));
      } else {
        stores.parts.push_back(node(Form::Let, next_, value.parts[i]));
        later.parts.push_back(node(Form::Set, carrier, programs::variable(next_++)));
      }
    }
    stores.parts.insert(stores.parts.end(), later.parts.begin(), later.parts.end());
    stores.parts.push_back(node(Form::Continue));
    statement = node(Form::Block, std::move(stores));
    return true;
  }

  bool isSelfCall(const Node& value) const {
    return value.form == Form::Call && value.parts[0].form == Form::Variable &&
           value.parts[0].variable == self_ && value.parts.back().form != Form::Spread &&
           (value.parts.size() - 1 == carriers_.size() || has_(Fault::MissingDefaultKeepsValue));
  }

  const std::vector<programs::Usage>& usages_;
  Planted has_;
  Identity next_;
  Identity self_ = 0;
  /// Each parameter, and the variable that carries it from turn to turn.
  std::vector<Identity> originals_;
  std::vector<Identity> carriers_;
};

}  // namespace

Family tailLoopFamily() {
  return {"tail-loops",
          {"none", "stores-one-by-one", "closures-share-parameter", "call-in-try-is-tail",
           "call-in-loop-continues-it", "missing-default-keeps-value", "ignores-assignment",
           "call-in-inner-function-is-tail", "operand-is-tail"},
          [](const Program& program, Planted fault) {
            Node body = program.body();
            TailLooper(program, fault).rewrite(body);
            return runResult(std::move(body), program);
          }};
}

}  // namespace closurecheck::program_faults
