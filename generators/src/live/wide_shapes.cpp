#include <bit>

#include "closurecheck/detail/shapes.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/random.h"
#include "parameters.h"

namespace closurecheck::detail {
namespace wide {
namespace {

/// One of `count` choices, never that of a neighbour. It has no period, so that no wrong offset or
/// modulus maps every position to its like.
Size choiceAt(Size position, Size count) {
  const auto even = [&](Size at) { return Random(at).below(count); };
  if (position % 2 == 0) return even(position);
  Size choice = Random(position).below(count);
  while (choice == even(position - 1) || choice == even(position + 1))
    choice = (choice + 1) % count;
  return choice;
}

constexpr Size selectorArity = 3;

Term selectorAt(Size position) {
  static thread_local const auto selectors = parseTerms({R"(\\\2)", R"(\\\1)", R"(\\\0)"});
  return selectors[choiceAt(position, selectorArity)];
}

/// Joins neighbours until one term is left, so that the result is shallow. With a `head`, each
/// group is its arguments.
Term joined(std::vector<Term> parts, Size groupSize, const std::optional<Term>& head) {
  do {
    std::vector<Term> groups;
    for (Size i = 0; i < parts.size(); ++i) {
      if (i % groupSize == 0) groups.push_back(head.value_or(parts[i]));
      if (i % groupSize > 0 || head) groups.back() = Term::app(groups.back(), parts[i]);
    }
    parts = std::move(groups);
  } while (parts.size() > 1);
  return parts.front();
}

/// A λ whose body holds the `count` nearest variables outside it.
Term showing(Size count) {
  std::vector<Term> variables;
  for (Index index = 1; index <= count; ++index) variables.push_back(Term::var(index));
  return Term::lam(joined(std::move(variables), tuned::branchesOfTuple, Term::var(0)));
}

/// Comes to the identity if each variable is its selector. Any other selector picks a value with
/// more binders than the rest of the term can use up.
Term calling(const WideRequest& request) {
  const Size stride = (request.width - 1) / request.mostCalls + 1;
  std::vector<Term> calls;
  for (Size position = (request.width - 1) % stride; position < request.width; position += stride) {
    Term call = Term::var(position + 1);
    for (Size place = 0; place < selectorArity; ++place)
      call = Term::app(call,
                       place == choiceAt(position, selectorArity) ? identityTerm() : Term::var(0));
    calls.push_back(call);
  }
  const Term spoiler = under(std::bit_width(request.width) + selectorArity, Term());
  return letIn(spoiler, joined(std::move(calls), 2, std::nullopt));
}

Closure withEntries(Term term, Size count, Term (*valueAt)(Size)) {
  Environment entries;
  while (count > 0) entries = {Closure(valueAt(--count)), std::move(entries)};
  return {std::move(term), std::move(entries)};
}

Term withArguments(Term head, Size count, Term (*valueAt)(Size)) {
  while (count > 0) head = Term::app(std::move(head), valueAt(--count));
  return head;
}

/// The value that a case passes around: open where it may be, so that it needs shifting.
Term cargo(const WideRequest& request) {
  return Term::lam(Term::app(Term(), Term::var(request.isOpen ? 1 : 0)));
}

}  // namespace
}  // namespace wide

Term markerAt(Size position) {
  static thread_local const auto markers =
      parseTerms({R"(\0)", R"(\\0)", R"(\\1)", R"(\\\0)", R"(\\\1)", R"(\\\2)", R"(\\0 1)"});
  return markers[wide::choiceAt(position, markers.size())];
}

Closure entriesShown(const WideRequest& request) {
  return wide::withEntries(wide::showing(request.width), request.width, markerAt);
}

Closure argumentsShown(const WideRequest& request) {
  const Term function = under(request.width, wide::showing(request.width));
  return Closure(wide::withArguments(function, request.width, markerAt));
}

Closure entriesCalled(const WideRequest& request) {
  return wide::withEntries(Term::app(wide::calling(request), markerAt(0)), request.width,
                           wide::selectorAt);
}

Closure argumentsCalled(const WideRequest& request) {
  const Term function = under(request.width, wide::calling(request));
  return Closure(
      Term::app(wide::withArguments(function, request.width, wide::selectorAt), markerAt(0)));
}

Closure bindersShown(const WideRequest& request) {
  // The outer redex is for weak strategies. The inner one has an open argument in any class.
  constexpr Size outerBinders = 3;
  const Term binders = under(request.width, wide::showing(request.width + outerBinders));
  const Term inner = letIn(wide::cargo({.width = 0, .isOpen = true}), binders);
  return Closure(letIn(wide::cargo(request), Term::lam(inner)));
}

Closure spineShown(const WideRequest& request) {
  const Term spine = wide::withArguments(Term(), request.width, markerAt);
  if (request.isOpen) return Closure(letIn(Term(), spine));
  return Closure(letIn(markerAt(0), Term::lam(Term::app(spine, Term::var(1)))));
}

Closure indicesAtPowers(Index largest) {
  const auto tuple = [&](Term head) {
    std::vector<Term> indices{std::move(head)};
    for (Index power = tuned::leastPowerOfIndex; power <= largest; power *= 2) {
      for (Index index = power - 1; index <= power + tuned::indicesPastPower; ++index)
        indices.push_back(Term::var(index));
    }
    return Term::lam(wide::joined(std::move(indices), tuned::branchesOfTuple, Term::var(0)));
  };
  return Closure(letIn(tuple(Term::var(0)), tuple(Term::var(1))));
}

}  // namespace closurecheck::detail
