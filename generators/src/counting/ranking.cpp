// Within a symbol, members are numbered by alternative, then by left part, then by right part.

#include "closurecheck/counting.h"
#include "closurecheck/detail/stack.h"
#include "closurecheck/print.h"
#include "tables.h"

namespace closurecheck {
namespace {

using detail::Alternative;
using detail::Sort;
using detail::Symbol;

/// What is left of a value while it is ranked: a term, entries, or both.
struct Part {
  Symbol symbol;
  const Term* term;
  const Environment* entries;
};

bool makes(const Alternative& way, const Part& part) {
  if (part.symbol.sort != Sort::Term) {
    if (part.entries->empty()) return way.mark == detail::bareMark;
    return way.mark == detail::entryMark && way.left.size == part.entries->front().size();
  }
  if (part.term->isIndex()) return way.mark == part.term->index();
  if (part.term->isAbstraction()) return way.mark == detail::abstractionMark;
  return way.mark == detail::applicationMark && way.left.size == part.term->function().size();
}

std::pair<Part, Part> partsOf(const Alternative& way, const Part& whole) {
  Part left{way.left, whole.term, whole.entries};
  Part right{way.right, whole.term, whole.entries};
  if (way.mark == detail::abstractionMark) left.term = &whole.term->body();
  if (way.mark == detail::applicationMark) {
    left.term = &whole.term->function();
    right.term = &whole.term->argument();
  }
  if (way.mark == detail::entryMark) {
    left.term = &whole.entries->front().term();
    left.entries = &whole.entries->front().environment();
    right.entries = &whole.entries->rest();
  }
  return {left, right};
}

}  // namespace

Value unrank(const Family& family, Size size, const mpz_class& rank) {
  const auto tables = detail::Tables::covering(family, size);
  const Symbol start = detail::startSymbol(family.kind, size);
  if (rank < 0 || rank >= tables->count(start)) {
    throw InvalidArgument("there is no rank " + rank.get_str() + " among the " +
                          tables->count(start).get_str() + " " + name(family) + " of size " +
                          std::to_string(size));
  }
  detail::PrefixCode code;
  detail::Stack<std::pair<Symbol, mpz_class>> pending;
  pending.push({start, rank});
  mpz_class ways;
  while (!pending.empty()) {
    auto [symbol, number] = pending.pop();
    Alternative way{};
    for (std::uint32_t k = 0;; ++k, number -= ways) {
      way = alternativeOf(symbol, k, family.scope);
      ways = tables->count(way.left) * tables->count(way.right);
      if (number < ways) break;
    }
    write(way, code);
    if (way.right.sort != Sort::Unit) {
      pending.push({way.right, number % tables->count(way.right)});
      number /= tables->count(way.right);
    }
    if (way.left.sort != Sort::Unit) pending.push({way.left, std::move(number)});
  }
  return detail::build(code, family.kind);
}

mpz_class rank(const Family& family, const Value& value) {
  if (!family.contains(value)) {
    throw InvalidArgument(abbreviate(value, 100) + " is not among the " + name(family));
  }
  const auto tables = detail::Tables::covering(family, naturalSize(value));
  const auto* environment = std::get_if<Environment>(&value);
  const Closure root = environment != nullptr ? Closure(Term(), *environment) : toClosure(value);
  mpz_class result;
  // Each part comes with what one step of its rank adds to the rank of the whole.
  detail::Stack<std::pair<Part, mpz_class>> pending;
  pending.push(
      {{detail::startSymbol(family.kind, naturalSize(value)), &root.term(), &root.environment()},
       1});
  while (!pending.empty()) {
    const auto [part, stride] = pending.pop();
    if (part.symbol.sort == Sort::Unit) continue;
    Alternative way = alternativeOf(part.symbol, 0, family.scope);
    mpz_class before;
    for (std::uint32_t k = 1; !makes(way, part); ++k) {
      before += tables->count(way);
      way = alternativeOf(part.symbol, k, family.scope);
    }
    result += before * stride;
    const auto [left, right] = partsOf(way, part);
    pending.push({left, stride * tables->count(way.right)});
    pending.push({right, stride});
  }
  return result;
}

}  // namespace closurecheck
