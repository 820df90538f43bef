#include "closurecheck/detail/long_runs.h"

#include <bit>

#include "closurecheck/beta.h"
#include "closurecheck/detail/live_drafts.h"
#include "closurecheck/detail/replace.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/named.h"

namespace closurecheck::detail {
namespace {

/// A loop takes about so many steps of its own for each turn.
constexpr std::uint64_t stepsBesideTurn = 2;
constexpr std::uint64_t mostStepsOfTurn = 100'000;

/// A keeping loop has 2^3 turns, and takes about so many steps in all for each leaf of a tree.
constexpr Size doublingsOfKeeping = 3;
constexpr std::uint64_t stepsForLeaf = 64;

/// A turn that takes two others. Here `free0` is the operator.
std::string joint(const std::string& first, const std::string& second, Looping looping) {
  switch (looping) {
    case Looping::ByCall: return R"(\x.)" + first + " x (" + second + " x)";
    case Looping::ByValue: return R"(\x.)" + first + " (" + second + " x)";
    case Looping::ByOperator: break;
  }
  return R"(\x.free0 ()" + first + " x) (" + second + " x)";
}

/// Each has the value of `run`, during which only one place holds the closure that `box` makes. By
/// call that value is the identity, and otherwise a number.
constexpr std::array holdersByCall{
    R"((\held.open held run (open held)) box)",  // an environment
    R"(open (run box))",                         // an argument that waits
    R"((\held.\r.r (open held)) box run)",       // a function that waits for its argument
    R"((\held.\u.run (open held)) box id)",      // the function that runs
    R"((\thunk.thunk (open box)) run)"};         // a thunk that is yet to be updated
constexpr std::array holdersOfNumber{
    R"((\held.(\n.open held n) run) box)", R"((\n.\held.open held n) run box)",
    R"((\held.\n.open held n) box run)", R"((\held.\u.(\n.open held n) run) box id)"};

Term heldDuring(const Term& run, const char* holder) {
  const std::map<std::string, Term> parts{
      {"run", run},
      {"id", identityTerm()},
      // Two closures that are made at run time, of which the outer holds the inner.
      {"box", parseTerm(R"((\v.\u.v) ((\v.\u.v) (\x.x)))")},
      {"open", parseTerm(R"(\box.box (\x.x) (\x.x))")}};
  const NamedTerm context = parseNamedTerm(holder);
  return replaceFree(context.term, [&](Index free, Index depth) {
    return closurecheck::shift(parts.at(context.free.at(free)), depth);
  });
}

/// A function that evaluates the case. In place of its literal it gives what the loop needs.
Term turnOf(const Term& numberCase, Looping looping) {
  const Term value = reduce(numberCase, Strategy::Normal).term;
  const bool isLiteral = censusOf(numberCase).operations == 0;
  return Term::lam(replaceFree(numberCase, [&](Index literal, Index depth) {
    if (!isLiteral || literal != value.index()) return Term::var(literal + depth + 1);
    return looping == Looping::ByCall ? identityTerm() : Term::var(depth);
  }));
}

Term loopOf(const Term& turn, Size doublings, Looping looping) {
  const Term doubler = parseTerm(R"(\turn.)" + joint("turn", "turn", looping));
  const Term doubled = nestedCalls(Term(), doublings, closurecheck::shift(turn, 1));
  return Term::app(letIn(doubler, doubled), Term::var(1));
}

/// The identity that a loop by call gives is yet to be given a number.
Term finished(const Term& loop, Looping looping) {
  return looping == Looping::ByCall ? Term::app(loop, Term::var(1)) : loop;
}

/// A machine that goes by need may take fewer, but only for a part of each turn.
std::uint64_t fewestStepsOf(const Term& numberCase) {
  const Limits limits{.fuel = mostStepsOfTurn};
  return std::min(reduce(numberCase, Strategy::Normal, limits).betaSteps,
                  reduce(numberCase, Strategy::StrongCallByValue, limits).betaSteps);
}

Term repeated(const Term& numberCase, std::uint64_t steps, Looping looping) {
  const std::uint64_t turns = steps / (fewestStepsOf(numberCase) + stepsBesideTurn);
  return loopOf(turnOf(numberCase, looping), std::bit_width(turns), looping);
}

/// A small case that does some work, and about as much in every order.
Term drawTurn(bool isTyped, Random& random) {
  constexpr Size sizeOfDraft = 40;
  constexpr Size depthOfQuestion = 2;
  constexpr Size mostNodes = 50;
  constexpr std::uint64_t leastSteps = 6;
  constexpr std::uint64_t mostSteps = 40;
  const NumberClass numbers{isTyped};
  const LiveOptions drafts{.domain = {Scope::closed().typed(isTyped), Entries::None},
                           .size = sizeOfDraft,
                           .strategy = Strategy::CallByValue};
  while (true) {
    const std::optional<Term> turn =
        questionTo(draftLive(drafts, random).term(), depthOfQuestion, numbers, mostSteps, random);
    if (!turn || censusOf(*turn).nodes > mostNodes) continue;
    const std::uint64_t fewest = fewestStepsOf(*turn);
    if (fewest >= leastSteps && admissionOf(*turn, numbers, fewest + fewest / 2).flaw.empty())
      return *turn;
  }
}

/// It makes a closure, and calls it.
Term plainTurn() { return parseTerm(R"((\v.\u.v) free1 free2)"); }

Term keepingTurn(Size height, Looping looping) {
  const Term grower = parseTerm(R"(\grow.\u.(\left.\right.)" + joint("left", "right", looping) +
                                ") (grow u) (grow u)");
  const Term leaf = Term::lam(closurecheck::shift(turnOf(Term::var(1), looping), 1));
  const Term tree = letIn(grower, nestedCalls(Term(), height, closurecheck::shift(leaf, 1)));
  return Term::lam(Term::app(Term::app(closurecheck::shift(tree, 1), Term()), Term()));
}

Term withinAllHolders(Term run, Looping looping, Random& random) {
  std::vector holders = looping == Looping::ByCall
                            ? std::vector(holdersByCall.begin(), holdersByCall.end())
                            : std::vector(holdersOfNumber.begin(), holdersOfNumber.end());
  while (!holders.empty()) {
    const auto holder = holders.begin() + random.below(holders.size());
    run = heldDuring(run, *holder);
    holders.erase(holder);
  }
  return finished(run, looping);
}

}  // namespace

std::optional<Looping> loopingFor(NumberClass numbers, bool isStrict) {
  if (!numbers.isTyped) return Looping::ByCall;
  if (isStrict) return Looping::ByValue;
  return numbers.hasOperator ? std::optional(Looping::ByOperator) : std::nullopt;
}

Term drawLongRun(std::uint64_t steps, Looping looping, Random& random) {
  const Term turn = drawTurn(looping != Looping::ByCall, random);
  return withinAllHolders(repeated(turn, steps, looping), looping, random);
}

Term drawKeepingRun(std::uint64_t steps, Looping looping, Random& random) {
  // A drawn turn between the trees lets collections fall on other steps with each seed.
  const Term join = parseTerm(R"(\first.\second.)" + joint("first", "second", looping));
  const Term turn =
      Term::app(Term::app(join, turnOf(drawTurn(looping != Looping::ByCall, random), looping)),
                keepingTurn(std::bit_width(steps / stepsForLeaf), looping));
  return withinAllHolders(loopOf(turn, doublingsOfKeeping, looping), looping, random);
}

Term keepingLoop(Size height, Looping looping) {
  return finished(loopOf(keepingTurn(height, looping), doublingsOfKeeping, looping), looping);
}

Term plainLoop(Size doublings, Looping looping) {
  return finished(loopOf(turnOf(plainTurn(), looping), doublings, looping), looping);
}

std::vector<Term> loopsAround(const Term& numberCase, std::uint64_t steps, Looping looping) {
  const Looping ofCase = censusOf(numberCase).operations > 0 ? Looping::ByOperator : looping;
  const Term garbage = repeated(plainTurn(), steps, looping);
  return {finished(repeated(numberCase, steps, ofCase), ofCase),
          looping == Looping::ByCall ? Term::app(garbage, numberCase)
                                     : letIn(garbage, closurecheck::shift(numberCase, 1))};
}

Term withNumerals(const Term& numberCase) {
  return replaceFree(numberCase,
                     [](Index literal, Index /*depth*/) { return churchNumeral(literal); });
}

}  // namespace closurecheck::detail
