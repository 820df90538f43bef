#pragma once

// Ways to put terms together, for the writers of cases.

#include <string_view>
#include <vector>

#include "closurecheck/family.h"
#include "closurecheck/fold.h"
#include "closurecheck/parse.h"
#include "closurecheck/substitution.h"

namespace closurecheck::detail {

inline Term under(Size binders, Term body) {
  for (; binders > 0; --binders) body = Term::lam(std::move(body));
  return body;
}

/// `(\body) value`.
inline Term letIn(Term value, Term body) {
  return Term::app(Term::lam(std::move(body)), std::move(value));
}

/// Keep the list `thread_local`: threads that shared its nodes would contend for their counts.
inline std::vector<Term> parseTerms(std::initializer_list<std::string_view> texts) {
  std::vector<Term> terms;
  for (const std::string_view text : texts) terms.push_back(parseTerm(text));
  return terms;
}

inline Term paired(Term first, Term second) {
  static thread_local const Term pair = parseTerm(R"(\\\0 2 1)");
  return Term::app(Term::app(pair, std::move(first)), std::move(second));
}

/// The operator of a machine for numbers, under so many binders.
inline Term operation(Term left, Term right, Index depth) {
  return Term::app(Term::app(Term::var(depth + operatorVariable), std::move(left)),
                   std::move(right));
}

inline Term identityTerm() { return Term::lam(Term()); }

/// `function (function (... innermost))`, with `count` calls.
inline Term nestedCalls(const Term& function, Size count, Term innermost) {
  for (; count > 0; --count) innermost = Term::app(function, std::move(innermost));
  return innermost;
}

/// `head argument ... argument`, with `count` arguments.
inline Term repeatedlyApplied(Term head, Size count, const Term& argument) {
  for (; count > 0; --count) head = Term::app(std::move(head), argument);
  return head;
}

inline Term churchNumeral(Size number) {
  return under(2, nestedCalls(Term::var(1), number, Term()));
}

/// `<M, [a, b]>` is `(\\M) b a`, or nested, `(\(\M) a) b`.
inline Term entriesAsRedexes(const Closure& closure, bool isNested) {
  if (closure.environment().empty()) return closure.term();
  return fold<Term>(closure, [&](const Term& own, const std::vector<Term>& entries) {
    const std::size_t count = entries.size();
    Term term = isNested ? own : under(count, own);
    for (std::size_t i = 0; i < count; ++i) {
      term = isNested ? letIn(closurecheck::shift(entries[i], count - 1 - i), std::move(term))
                      : Term::app(std::move(term), entries[count - 1 - i]);
    }
    return term;
  });
}

/// For a typed scope, the closure with each call that clashes turned into a pair of its function
/// and argument. That keeps all its parts, its free variables and nearly all its redexes. For any
/// other scope, the closure as it is.
Closure withTypeIn(Scope scope, const Closure& closure);

}  // namespace closurecheck::detail
