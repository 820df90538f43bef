#include <bit>

#include "closurecheck/detail/behaviour.h"
#include "closurecheck/detail/shapes.h"
#include "closurecheck/detail/terms.h"
#include "parameters.h"
#include "writer.h"

namespace closurecheck::detail {
namespace {

const std::vector<Term>& idioms() {
  static thread_local const auto terms = parseTerms({
      R"(\\1)", R"(\\0)",                                  // true and false
      R"(\\1 0)", R"(\\1 (1 0))", R"(\\1 (1 0))",          // numerals
      R"(\\1 (1 (1 0)))", R"(\\\1 (2 1 0))",               // three, and the successor
      R"(\\\0 2 1)", R"(\\\0 2 1)", R"(\\0 1)",            // pairs, and a box
      R"(\0 (\\1))", R"(\0 (\\0))",                        // the parts of a pair
      R"(\\\2 (1 0))", R"(\\\2 0 1)", R"(\\\2 0 (1 0))",   // composition, flip and S
      R"(\0 0)", R"(\\1 0 0)", R"(\\1 0 1)", R"(\\0 1 0)"  // functions that repeat an argument
  });
  return terms;
}

class ProgramWriter {
 public:
  ProgramWriter(const Domain& domain, Strategy strategy, Random& random)
      : domain_(domain),
        strategy_(strategy),
        random_(random),
        idiomShare_(random.among(tuned::idiomShares)),
        letShare_(random.among(tuned::letShares)),
        inertShare_(random.among(tuned::inertShares)),
        loopShare_(strategy == Strategy::Applicative ? 0 : random.among(tuned::loopShares)),
        mostParameters_(random.between(2, tuned::longestRun)) {}

  Closure write(Size budget) {
    const Size functions =
        random_.between(1, std::min(tuned::mostFunctions, budget / tuned::leastBudget));
    const Size ofFunction = std::max(budget / (functions + 2), Size{2});
    const Size entryCount = domain_.entries == Entries::None ? 0 : random_.between(0, functions);
    Environment entries;
    for (Size i = 0; i < entryCount; ++i) entries = {entry(ofFunction), std::move(entries)};
    scope_ = {entryCount};
    // A strong strategy goes on under this binder, whose variable then records what it is given.
    const bool hasRecorder = !isWeak(strategy_) && random_.flip();
    if (hasRecorder) recorder_ = scope_.size++;
    Term term = definitions(functions - entryCount, ofFunction, 2 * ofFunction);
    return {hasRecorder ? Term::lam(std::move(term)) : std::move(term), std::move(entries)};
  }

 private:
  /// Variables are known by their levels.
  struct Variables {
    Index size = 0;
    /// The first that belongs to the innermost function.
    Index own = 0;
  };

  /// Writes under `binders` more binders. An unused parameter would hide whatever was passed.
  template <class Write>
  Term inside(Size binders, bool isFunction, Write write) {
    const Variables outer = scope_;
    scope_ = {outer.size + binders, isFunction ? outer.size : outer.own};
    if (scope_.size < levelsTracked) unused_ |= ((std::uint64_t{1} << binders) - 1) << outer.size;
    Term body = write();
    scope_ = outer;
    if (outer.size < levelsTracked) unused_ &= (std::uint64_t{1} << outer.size) - 1;
    return under(binders, std::move(body));
  }

  Closure entry(Size budget) {
    Environment inner;
    if (random_.chance(tuned::entryWithEntryShare)) inner = {Closure(marker())};
    scope_ = {inner.size()};
    unused_ = inner.size();
    return {function(budget), std::move(inner)};
  }

  Term definitions(Size count, Size ofFunction, Size ofResult) {
    if (count == 0) return result(ofResult);
    const bool isCall = scope_.size > 0 && random_.chance(tuned::computedFunctionShare);
    Term value = isCall ? call(ofFunction / 2) : function(ofFunction);
    Term rest = inside(1, false, [&] { return definitions(count - 1, ofFunction, ofResult); });
    return Term::app(std::move(rest), std::move(value));
  }

  /// Where the strategy evaluates arguments, several calls can show in one answer.
  Term result(Size budget) {
    if (strategy_ == Strategy::WeakHead || strategy_ == Strategy::Head ||
        !random_.chance(tuned::tupleShare)) {
      const Size arguments = random_.between(1, tuned::longestRun);
      return applied(call(budget / 2), arguments, budget / 2);
    }
    Term tuple = recorder_ ? variableAt(*recorder_) : pair();
    for (int part = 0; part < 2; ++part) tuple = Term::app(std::move(tuple), call(budget / 2));
    return tuple;
  }

  static Term pair() {
    static thread_local const Term term = parseTerm(R"(\\\0 2 1)");
    return term;
  }
  Term marker() { return markerAt(random_.next()); }
  Term variableAt(Index level) const { return Term::var(scope_.size - 1 - level); }

  void markUsed(Index level) {
    if (level < levelsTracked) unused_ &= ~(std::uint64_t{1} << level);
  }

  Term variable() {
    if (scope_.size == 0) return random_.among(idioms());
    Index level = random_.chance(tuned::ownVariableShare) && scope_.own < scope_.size
                      ? random_.between(scope_.own, scope_.size - 1)
                      : random_.below(scope_.size);
    if (unused_ != 0 && random_.chance(tuned::unusedVariableShare)) {
      const int turn = static_cast<int>(level % levelsTracked);
      level = (turn + std::countr_zero(std::rotr(unused_, turn))) % levelsTracked;
    }
    markUsed(level);
    return variableAt(level);
  }

  /// A value that does no work, and can be told from others in the answer.
  Term inert() {
    const Index free = std::min(domain_.scope.bound(), tuned::longestRun);
    if (free == 0 || random_.flip()) return marker();
    return Term::var(scope_.size + random_.below(free));
  }

  Term function(Size budget) {
    if (random_.chance(idiomShare_)) return random_.among(idioms());
    const Size parameters = random_.between(1, mostParameters_);
    return inside(parameters, true, [&] { return body(saturatingSubtract(budget, parameters)); });
  }

  Term body(Size budget) {
    if (budget >= tuned::leastBudget && random_.chance(letShare_)) {
      Term value = operand(budget / tuned::budgetOfSmallPart);
      Term rest = inside(1, false, [&] {
        const Size left = budget - budget / tuned::budgetOfSmallPart - 1;
        return random_.chance(tuned::escapingShare) ? function(left) : body(left);
      });
      return Term::app(std::move(rest), std::move(value));
    }
    if (random_.chance(loopShare_)) return withDiscardedLoop(budget);
    return budget == 0 && random_.flip() ? variable() : call(budget);
  }

  Term call(Size budget) {
    const Size count = random_.between(1, std::clamp<Size>(budget / 2, 2, tuned::longestRun));
    if (budget >= tuned::leastBudget && random_.chance(letShare_))
      return applied(body(budget / 2), count, budget / 2);
    if (budget >= tuned::leastBudget && random_.chance(tuned::iterationShare))
      return applied(iteration(budget / 2), count + 1, budget / 2);
    const Term head = variable();
    if (!random_.chance(tuned::selfCallShare)) return applied(head, count, budget);
    return applied(Term::app(head, head), count - 1, saturatingSubtract(budget, 2));
  }

  /// A numeral, applied to a function whose first parameter is the result of the round before.
  Term iteration(Size budget) {
    const Term numeral = churchNumeral(random_.among(tuned::iterations));
    const Size parameters = random_.between(1, mostParameters_ - 1);
    const Index earlier = scope_.size;
    const auto next = [&] {
      markUsed(earlier);
      return applied(variableAt(earlier), parameters, budget / 2);
    };
    const auto nextInPair = [&] {
      const Term first = Term::app(pair(), operand(budget / 2 + 1));
      return Term::app(first, next());
    };
    const auto round = [&] {
      return inside(parameters, true, [&] { return random_.flip() ? next() : nextInPair(); });
    };
    // With a `let` between them, a compiler cannot merge the two functions into one.
    const Term step = inside(1, true, [&] {
      if (random_.flip()) return round();
      const Term value = operand(budget / 2);
      return Term::app(inside(1, false, round), value);
    });
    return Term::app(numeral, step);
  }

  Term applied(Term head, Size count, Size budget) {
    const Size ofEach = count == 0 ? 0 : saturatingSubtract(budget, count + 1) / count;
    Term last;
    for (Size i = 0; i < count; ++i) {
      if (i == 0 || !random_.chance(tuned::repeatedOperandShare))
        last = operand(random_.below(2 * ofEach + 1));
      head = Term::app(std::move(head), last);
    }
    return head;
  }

  Term operand(Size budget) {
    if (budget >= 2) return random_.flip() ? function(budget) : body(budget - 1);
    return random_.chance(inertShare_) ? inert() : variable();
  }

  /// A loop that the strategy must not run, passed along one of several ways to where it is lost.
  Term withDiscardedLoop(Size budget) {
    static thread_local const auto losers =
        parseTerms({R"(\\0)", R"((\0) (\\0))", R"((\\1) (\0))", R"(\(\\0) 0)", R"((\\\0) (\0))",
                    R"((\\1 0) (\\0))"});
    const Term loop = isStrict(strategy_) ? Term::lam(endlessLoop()) : endlessLoop();
    const Term identity = Term::app(random_.among(losers), loop);
    return Term::app(identity, call(budget));
  }

  static constexpr Index levelsTracked = 64;

  Domain domain_;
  Strategy strategy_;
  Random& random_;
  double idiomShare_;
  double letShare_;
  double inertShare_;
  double loopShare_;
  Size mostParameters_;
  Variables scope_;
  std::optional<Index> recorder_;
  /// A bit for each level that has not been used yet.
  std::uint64_t unused_ = 0;
};

}  // namespace

Closure writeProgram(const Domain& domain, Strategy strategy, Size budget, Random& random) {
  return ProgramWriter(domain, strategy, random).write(budget);
}

}  // namespace closurecheck::detail
