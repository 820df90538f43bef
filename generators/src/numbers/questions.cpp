// While a question is built, the free variables of its term are *holes*. In the end each becomes a
// literal, under as many λs as it is given arguments.

#include <algorithm>

#include "closurecheck/detail/number_cases.h"
#include "closurecheck/detail/replace.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/program.h"
#include "closurecheck/types.h"

namespace closurecheck::detail {
namespace {

/// With the literals 1, 2 and so on, in the order of the text.
Term renumbered(const Term& term) {
  std::map<int, Index> numbers;
  // The number of binders around the latest result.
  Index depth = 0;
  const auto onLeaf = [&](Index index, Index binders) {
    depth = binders;
    if (index < binders) return Term::var(index);
    const auto literal = static_cast<int>(index - binders);
    return Term::var(
        binders + numbers.try_emplace(literal, numbers.size() % largestLiteral + 1).first->second);
  };
  auto onBody = [&](Term body) {
    --depth;
    return Term::lam(std::move(body));
  };
  auto onOperands = [&](Term left, Term right) {
    return operation(std::move(left), std::move(right), depth);
  };
  return foldAtDepth(
      term, onLeaf, [] {}, onBody, Term::app, onOperands);
}

Term appliedToHoles(Term term, Size count) {
  for (Index hole = term.openness(); count > 0; --count)
    term = Term::app(std::move(term), Term::var(hole++));
  return term;
}

// Questions without types. They follow Böhm's way to bring a part of a normal form to its top.

/// A function of `count` arguments that passes the question on to one of them. Or else it hands
/// them all to a further argument, so that its next call can take another way.
Term passer(Size count, Random& random) {
  constexpr double shareThatHandsOn = 0.3;
  if (!random.chance(shareThatHandsOn)) return under(count, Term::var(random.below(count)));
  Term call;
  for (Index argument = count; argument > 0; --argument)
    call = Term::app(std::move(call), Term::var(argument));
  return under(count + 1, std::move(call));
}

Term withLiteralsInHoles(const Term& term, const Survey& seen) {
  const auto arityOf = [&](Index hole) {
    return seen.mostArguments.contains(hole) ? seen.mostArguments.at(hole) : 0;
  };
  const Term whole = appliedToHoles(term, seen.head ? arityOf(*seen.head) - seen.arguments : 0);
  return replaceFree(whole, [&](Index hole, Index depth) {
    return under(arityOf(hole), Term::var(hole + depth + arityOf(hole)));
  });
}

std::optional<Term> untypedQuestion(const Term& term, Size depth, std::uint64_t mostSteps,
                                    Random& random) {
  std::optional<Survey> seen = surveyOf(term, mostSteps);
  if (!seen) return std::nullopt;
  Term asked = appliedToHoles(term, seen->binders);
  for (; depth > 0 && seen->arguments > 0; --depth) {
    const Term filling = passer(seen->arguments, random);
    const Term deeper = replaceFree(asked, [&](Index hole, Index binders) {
      return hole == seen->head ? filling : Term::var(hole + binders);
    });
    if (std::optional<Survey> next = surveyOf(deeper, mostSteps)) {
      seen = std::move(next);
      asked = appliedToHoles(deeper, seen->binders);
    }
  }
  return withLiteralsInHoles(asked, *seen);
}

// Questions with types. Each type variable is taken for the type of numbers.

struct Typing {
  std::map<Index, SimpleType> ofFree;
  SimpleType whole;
};

std::optional<Typing> typingOf(const Term& term) {
  const std::vector<Index> free = freeIndices(term);
  const Term body = replaceFree(term, [&](Index one, Index depth) {
    return Term::var(depth + (std::lower_bound(free.begin(), free.end(), one) - free.begin()));
  });
  const std::optional<SimpleType> type = typeOf(under(free.size(), body));
  if (!type) return std::nullopt;
  Typing typing{{}, *type};
  for (auto one = free.rbegin(); one != free.rend(); ++one, typing.whole = typing.whole.to())
    typing.ofFree[*one] = typing.whole.from();
  return typing;
}

class TypedQuestioner {
 public:
  TypedQuestioner(Index firstHole, Random& random) : nextHole_(firstHole), random_(random) {}

  /// Gives a function of this type all of its arguments.
  Term applied(Term function, SimpleType type, Size depth) {
    for (; type.isArrow(); type = type.to())
      function = Term::app(std::move(function), inhabitant(type.from(), depth));
    return function;
  }

  /// A function that calls one of the variables in scope, or else gives a new literal.
  Term inhabitant(SimpleType type, Size depth) {
    constexpr Size mostCalls = 12;
    const std::size_t outer = scope_.size();
    for (; type.isArrow(); type = type.to()) scope_.push_back(type.from());
    const Size own = scope_.size() - outer;
    Term body = Term::var(scope_.size() + nextHole_++);
    if (depth > 0 && calls_ < mostCalls && !scope_.empty() && (own > 0 || random_.flip())) {
      ++calls_;
      const Index index = random_.below(own > 0 ? own : scope_.size());
      body = applied(Term::var(index), scope_[scope_.size() - 1 - index], depth - 1);
    }
    scope_.resize(outer);
    return under(own, std::move(body));
  }

 private:
  std::vector<SimpleType> scope_;
  Index nextHole_;
  Size calls_ = 0;
  Random& random_;
};

std::optional<Term> typedQuestion(const Term& term, Size depth, Random& random) {
  const std::optional<Typing> typing = typingOf(term);
  if (!typing) return std::nullopt;
  TypedQuestioner questioner(term.openness() + 1, random);
  std::map<Index, Term> fillings;
  for (const auto& [hole, type] : typing->ofFree)
    fillings[hole] = questioner.inhabitant(type, depth);
  if (censusOf(term).operations > 0) fillings[operatorVariable] = Term::var(operatorVariable);
  const Term filled = replaceFree(term, [&](Index hole, Index binders) {
    return closurecheck::shift(fillings.at(hole), binders);
  });
  return questioner.applied(filled, typing->whole, depth);
}

bool hasTypeOfNumber(const Term& term, bool hasOperations) {
  const std::optional<Typing> typing = typingOf(term);
  if (!typing || typing->whole.isArrow()) return false;
  return std::all_of(typing->ofFree.begin(), typing->ofFree.end(), [&](const auto& free) {
    const SimpleType& type = free.second;
    if (!hasOperations || free.first != operatorVariable) return !type.isArrow();
    return !type.from().isArrow() && !type.to().from().isArrow() && !type.to().to().isArrow();
  });
}

}  // namespace

Admission admissionOf(const Term& term, NumberClass numbers, std::uint64_t mostSteps) {
  if (term.openness() > programs::numberBound) return {"a literal does not fit in 30 bits"};
  const Census census = censusOf(term);
  if (census.operations > 0 && !numbers.hasOperator)
    return {"it has arithmetic, or applies the literal 0"};
  if (census.operations > 0 && census.hasZero) return {"it has both arithmetic and the literal 0"};
  const std::optional<Survey> seen = surveyOf(term, mostSteps);
  if (!seen) {
    return {"some order of evaluation does not end within " + std::to_string(mostSteps) + " steps" +
            (census.operations > 0 ? ", or gives the operator a function" : "")};
  }
  if (seen->binders > 0) return {"its value is a function, and no number"};
  if (!seen->mostArguments.empty())
    return {"it applies the literal " + std::to_string(seen->mostArguments.begin()->first)};
  if (numbers.isTyped && !hasTypeOfNumber(term, census.operations > 0))
    return {"it has no simple type"};
  return {"", seen->steps};
}

std::optional<Term> questionTo(const Term& term, Size depth, NumberClass numbers,
                               std::uint64_t mostSteps, Random& random) {
  // Only the run knows whether a call of the free variable 0 is an operation.
  const Term holed = numbers.hasOperator ? term : closurecheck::shift(term, 1);
  if (const Census census = censusOf(holed); census.operations > 0 && census.hasZero)
    return std::nullopt;
  const std::optional<Term> asked = numbers.isTyped
                                        ? typedQuestion(holed, depth, random)
                                        : untypedQuestion(holed, depth, mostSteps, random);
  return asked ? std::optional(renumbered(*asked)) : std::nullopt;
}

Term jointQuestion(const Term& closed, const std::vector<Term>& questions, bool hasOperator,
                   Random& random) {
  std::optional<Term> joint;
  for (const Term& question : questions) {
    // Its literals come after all earlier ones, and after the variable for the term.
    const Index offset = joint ? joint->openness() : 1;
    Stack<Term> arguments;
    for (const Term* call = &question; *call != closed; call = &call->function())
      arguments.push(closurecheck::shift(call->argument(), offset));
    Term asked;
    while (!arguments.empty()) asked = Term::app(std::move(asked), arguments.pop());
    if (!joint || (hasOperator && random.flip())) {
      joint = joint ? operation(*joint, asked, 1) : asked;
      continue;
    }
    const Index right = reduce(question, Strategy::Normal).term.index() + offset;
    joint = replaceFree(asked, [&](Index free, Index depth) {
      return closurecheck::shift(free == right ? *joint : Term::var(free), depth);
    });
  }
  return renumbered(letIn(closed, joint.value()));
}

}  // namespace closurecheck::detail
