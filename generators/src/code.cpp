#include "code.h"

#include "closurecheck/detail/stack.h"

namespace closurecheck::detail {

Value build(const PrefixCode& code, ValueKind kind) {
  Stack<Term> terms;
  // A term stays on its stack while its closure gathers entries.
  Stack<Environment> environments;
  for (auto mark = code.rbegin(); mark != code.rend(); ++mark) {
    if (*mark < entryMark) {
      terms.push(Term::var(*mark));
    } else if (*mark == bareMark) {
      environments.push({});
    } else if (*mark == entryMark) {
      Closure entry(terms.pop(), environments.pop());
      environments.top() = Environment(std::move(entry), std::move(environments.top()));
    } else if (*mark == abstractionMark) {
      terms.top() = Term::lam(std::move(terms.top()));
    } else {
      Term function = terms.pop();
      terms.top() = Term::app(std::move(function), std::move(terms.top()));
    }
  }
  if (kind == ValueKind::Term) return terms.pop();
  if (kind == ValueKind::Environment) return environments.pop();
  return Closure(terms.pop(), environments.pop());
}

}  // namespace closurecheck::detail
