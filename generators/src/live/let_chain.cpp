#include "closurecheck/detail/shapes.h"
#include "closurecheck/detail/terms.h"
#include "parameters.h"
#include "writer.h"

namespace closurecheck::detail {
namespace {

class ChainWriter {
 public:
  explicit ChainWriter(Random& random) : random_(random) {}

  Term write(Strategy strategy) {
    const Size parameters = random_.between(1, tuned::mostParametersInChain);
    arities_.resize(parameters);
    Term function = under(parameters, chain(random_.between(2, tuned::longestChain)));
    if (!isWeak(strategy) && random_.flip()) return function;
    // As the body of a redex, its parameters would be constants to a compiler.
    const bool isPassed = random_.flip();
    Term call = isPassed ? Term() : function;
    for (Size i = 0; i < parameters; ++i) call = Term::app(std::move(call), markerAt(i));
    return isPassed ? letIn(function, std::move(call)) : call;
  }

 private:
  Term chain(Size functions) {
    if (functions == 0) return link();
    const bool isValue = random_.chance(tuned::valueInChainShare);
    const Size arity = isValue ? 0 : random_.between(1, tuned::mostParametersInChain);
    arities_.resize(arities_.size() + arity);
    Term value = under(arity, isValue ? operand() : body());
    arities_.resize(arities_.size() - arity);
    arities_.push_back(arity);
    Term rest = chain(functions - (isValue ? 0 : 1));
    arities_.pop_back();
    return letIn(std::move(value), std::move(rest));
  }

  Term body() {
    if (random_.chance(tuned::nestedChainShare)) return chain(1);
    const Term first = link();
    return random_.chance(tuned::pairInChainShare) ? paired(first, operand()) : first;
  }

  /// Mostly a call of the latest function. Before there is one, an outer variable.
  Term link() {
    const std::vector<Index> functions = indicesOf(true);
    if (functions.empty()) return Term::var(arities_.size() - 1);
    return call(random_.chance(tuned::latestInChainShare) ? functions[0]
                                                          : random_.among(functions));
  }

  Term call(Index function) {
    Term made = Term::var(function);
    for (Size i = arities_.rbegin()[function]; i > 0; --i)
      made = Term::app(std::move(made), variable());
    return made;
  }

  Term operand() {
    const std::vector<Index> functions = indicesOf(true);
    return functions.empty() || random_.chance(tuned::variableInChainShare)
               ? variable()
               : call(random_.among(functions));
  }

  /// Often the nearest, so that a function captures nothing but its callee.
  Term variable() {
    const std::vector<Index> variables = indicesOf(false);
    return Term::var(random_.flip() ? variables[0] : random_.among(variables));
  }

  /// The nearest first.
  std::vector<Index> indicesOf(bool areFunctions) const {
    std::vector<Index> indices;
    for (Index index = 0; index < arities_.size(); ++index) {
      if ((arities_.rbegin()[index] > 0) == areFunctions) indices.push_back(index);
    }
    return indices;
  }

  Random& random_;
  /// Of each variable in scope, the outermost first; 0 for one that is never called.
  std::vector<Size> arities_;
};

}  // namespace

Term writeLetChain(Strategy strategy, Random& random) {
  return ChainWriter(random).write(strategy);
}

}  // namespace closurecheck::detail
