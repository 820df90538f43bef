#include "closurecheck/term.h"

#include <string>

#include "closurecheck/errors.h"

namespace closurecheck {

using detail::mix;
using detail::saturatingAdd;
using SharedTerm = detail::Shared<detail::TermNode>;

Term Term::lam(Term body) {
  const auto hash = static_cast<std::uint32_t>(mix(body.hash(), detail::unbounded / 3));
  return Term(SharedTerm::make(saturatingAdd(body.size(), 1),
                               detail::saturatingSubtract(body.openness(), 1), hash, false,
                               body.isNormal(), std::move(body), Term()));
}

Term Term::app(Term function, Term argument) {
  const auto hash = static_cast<std::uint32_t>(mix(function.hash(), argument.hash()));
  const Size size = saturatingAdd(saturatingAdd(function.size(), argument.size()), 1);
  const Index openness = std::max(function.openness(), argument.openness());
  const bool isNormal = !function.isAbstraction() && function.isNormal() && argument.isNormal();
  return Term(SharedTerm::make(size, openness, hash, true, isNormal, std::move(function),
                               std::move(argument)));
}

void detail::throwIndexTooLarge(Index index) {
  throw LimitExceeded(
      Limit::Fixed, "the index " + std::to_string(index) + " is past the fixed limit of 18 digits");
}

void detail::throwWrongKind(const char* wanted) {
  throw InvalidArgument(std::string("the term is not ") + wanted);
}

}  // namespace closurecheck
