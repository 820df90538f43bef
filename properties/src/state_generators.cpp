#include "closurecheck/machine_generators.h"
#include "closurecheck/shrink.h"
#include "closurecheck/u_machine.h"

namespace closurecheck {
namespace {

KrivineState stateOf(const Environment& closures) { return {closures.front(), closures.rest()}; }

Closure drawLive(Scope scope, Size size, Random& random) {
  return sampleLive({.domain = {scope}, .size = size, .wideShare = 0}, random);
}

/// One of the first states of a run, which ends with `machine.step()` or after a few dozen steps.
template <class Machine>
auto someStateOf(Machine machine, Random& random) {
  auto chosen = machine.state();
  for (std::uint64_t seen = 2; seen < 40 && machine.step(); ++seen) {
    if (random.below(seen) == 0) chosen = machine.state();
  }
  return chosen;
}

/// Recurses only `nesting` deep.
UClosure drawUClosure(Size size, int nesting, Random& random) {
  // Half are bare indices, for five of the seven rules need one.
  const Term term =
      random.chance(0.5)
          ? Term::var(random.below(4))
          : std::get<Term>(sampleUpTo({ValueKind::Term}, std::min<Size>(size / 4 + 3, 30), random));
  std::vector<UOperation> operations;
  for (Size count = random.below(std::min<Size>(size / 10, 3) + 2); count > 0; --count) {
    const Index lifts = random.chance(0.5) ? 0 : random.below(4);
    const bool isShift = nesting == 0 || random.chance(0.4);
    operations.push_back(isShift
                             ? UOperation::shift(lifts)
                             : UOperation::of(drawUClosure(size / 2, nesting - 1, random), lifts));
  }
  return {term, UEnvironment(operations)};
}

/// Changes that shorten the list or simplify one operation, without looking inside its closure.
std::vector<UClosure> simplerOperations(const UClosure& closure, std::size_t position) {
  const std::vector<UOperation> operations = closure.environment.operations();
  const auto replaced = [&](const std::optional<UOperation>& operation) {
    std::vector<UOperation> changed = operations;
    if (operation) changed[position] = *operation;
    if (!operation) changed.erase(changed.begin() + static_cast<std::ptrdiff_t>(position));
    return UClosure{closure.term, UEnvironment(changed)};
  };
  const UOperation& operation = operations[position];
  std::vector<UClosure> simpler{replaced(std::nullopt)};
  if (operation.lifts() > 0)
    simpler.push_back(replaced(operation.withLifts(operation.lifts() - 1)));
  if (operation.isShift()) return simpler;
  const UClosure inner = operation.closure();
  simpler.push_back(inner);
  simpler.push_back(replaced(UOperation::shift(operation.lifts())));
  if (inner.term != Term())
    simpler.push_back(replaced(UOperation::of({Term(), inner.environment}, operation.lifts())));
  if (!inner.environment.empty())
    simpler.push_back(replaced(UOperation::of({inner.term}, operation.lifts())));
  return simpler;
}

rc::Seq<UClosure> shrinkUClosure(const UClosure& closure) {
  const auto positions = rc::seq::range<std::size_t>(0, closure.environment.size());
  return rc::seq::concat(
      rc::seq::mapcat(positions,
                      [closure](std::size_t at) {
                        return rc::seq::fromContainer(simplerOperations(closure, at));
                      }),
      rc::seq::map(shrinks(closure.term), [closure](const Term& term) {
        return UClosure{term, closure.environment};
      }));
}

template <class Draw>
rc::Gen<KrivineState> krivineStates(Scope scope, Draw draw) {
  return detail::makeGen<KrivineState>(
      draw, [scope](const KrivineState& state) { return shrinks(state, scope); });
}

template <class Draw>
rc::Gen<UState> uStates(Draw draw) {
  return detail::makeGen<UState>(draw, [](const UState& state) { return shrinks(state); });
}

}  // namespace

rc::Seq<KrivineState> shrinks(const KrivineState& state, Scope scope) {
  const auto isState = [](const Environment& closures) { return !closures.empty(); };
  return rc::seq::map(rc::seq::filter(shrinks(state.asEnvironment(), scope), isState), stateOf);
}

rc::Seq<UState> shrinks(const UState& state) {
  const auto withoutArgument = [state](std::size_t at) {
    UState fewer = state;
    fewer.stack.erase(fewer.stack.begin() + static_cast<std::ptrdiff_t>(at));
    return fewer;
  };
  // The position after the last argument stands for the focus.
  const auto withSmaller = [state](std::size_t at) {
    const bool isFocus = at == state.stack.size();
    return rc::seq::map(shrinkUClosure(isFocus ? state.focus : state.stack[at]),
                        [=](const UClosure& smaller) {
                          UState changed = state;
                          auto& part = isFocus ? changed.focus : changed.stack[at];
                          part = smaller;
                          return changed;
                        });
  };
  return rc::seq::concat(
      rc::seq::map(rc::seq::range<std::size_t>(0, state.stack.size()), withoutArgument),
      rc::seq::mapcat(rc::seq::range<std::size_t>(0, state.stack.size() + 1), withSmaller));
}

rc::Gen<KrivineState> gen::krivineState(Scope scope) {
  return krivineStates(scope, [scope](Random& random, Size size) {
    Environment closures;
    while (closures.empty()) {
      closures = std::get<Environment>(
          sampleUpTo({ValueKind::Environment, scope}, std::max<Size>(size, 2), random));
    }
    return stateOf(closures);
  });
}

rc::Gen<KrivineState> gen::liveKrivineState(Scope scope) {
  return krivineStates(scope, [scope](Random& random, Size size) {
    KrivineState start{drawLive(scope, size, random)};
    while (random.chance(0.4)) start.stack = {drawLive(scope, size / 4, random), start.stack};
    return someStateOf(KrivineMachine(start), random);
  });
}

rc::Gen<UState> gen::uState() {
  return uStates([](Random& random, Size size) {
    UState state{drawUClosure(size, 3, random)};
    while (random.chance(0.5)) state.stack.push_back(drawUClosure(size / 2, 2, random));
    return state;
  });
}

rc::Gen<UState> gen::liveUState(Scope scope) {
  return uStates([scope](Random& random, Size size) {
    return someStateOf(UMachine(drawLive(scope, size, random)), random);
  });
}

}  // namespace closurecheck
