#include "typed_sampler.h"

#include "../counting/code_typer.h"
#include "closurecheck/limits.h"
#include "recursive.h"

namespace closurecheck::detail {

std::function<Value(Random&)> typedDraw(const Family& family, Size size,
                                        const SampleOptions& options) {
  if (options.meanSize || options.weights != uniformWeights || options.method == Method::Boltzmann)
    requireUntyped(family, "Boltzmann sampler, frequencies or mean size");
  if (const Size largest = largestTypedSample(family); size > largest) {
    throwSizePastLimit(size, largest, "for uniform " + name(family), Workaround::SampleLive);
  }
  requireMember(family, size);
  const Family untyped{family.kind, family.scope.typed(false)};
  return [tables = Tables::covering(untyped, size, options.progress), kind = family.kind,
          size](Random& random) {
    CodeTyper typer(kind);
    const CodeTyper::Mark start = typer.mark();
    const std::function<bool(std::uint64_t)> fits = [&](std::uint64_t mark) {
      return typer.take(mark);
    };
    PrefixCode code;
    while (!drawWhile(fits, *tables, startSymbol(kind, size), random, code)) {
      typer.goBackTo(start);
      code.clear();
    }
    return build(code, kind);
  };
}

}  // namespace closurecheck::detail
