#include "closurecheck/closure.h"

#include <string>

#include "closurecheck/errors.h"
#include "closurecheck/fold.h"

namespace closurecheck {
namespace {

using detail::EnvironmentCell;

std::size_t lengthOf(const EnvironmentCell* cell) { return cell == nullptr ? 0 : cell->length; }

/// Two jumps of equal span merge into one, which keeps every search logarithmic.
const EnvironmentCell* jumpBefore(const EnvironmentCell* next) {
  if (next == nullptr || next->jump == nullptr) return next;
  const EnvironmentCell* middle = next->jump;
  const bool equalSpans = next->length - middle->length == middle->length - lengthOf(middle->jump);
  return equalSpans ? middle->jump : next;
}

}  // namespace

Environment::Environment(std::initializer_list<Closure> entries)
    : Environment(std::vector<Closure>(entries)) {}

Environment::Environment(const std::vector<Closure>& entries) {
  for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
    *this = Environment(*entry, std::move(*this));
  }
}

Environment::Environment(Closure first, Environment rest) {
  const Size size = detail::saturatingAdd(first.size(), rest.naturalSize());
  const Index openness = std::max(first.openness(), rest.openness());
  cell_ = detail::Shared<EnvironmentCell>::make(
      rest.size() + 1, size, openness, detail::mix(first.hash(), rest.hash()),
      jumpBefore(rest.firstCell()), std::move(first), std::move(rest));
}

const Closure& Environment::operator[](std::size_t index) const {
  if (index >= size()) detail::throwNoEntry(index, size());
  const std::size_t wanted = size() - index;
  const EnvironmentCell* cell = firstCell();
  while (cell->length != wanted) {
    cell = lengthOf(cell->jump) >= wanted ? cell->jump : cell->rest.firstCell();
  }
  return cell->first;
}

std::vector<Closure> Environment::entries() const { return {begin(), end()}; }

Size naturalSize(const Value& value) {
  const auto* environment = std::get_if<Environment>(&value);
  return environment != nullptr ? environment->naturalSize() : toClosure(value).size();
}

Closure toClosure(const Value& value) {
  if (const auto* term = std::get_if<Term>(&value)) return Closure(*term);
  if (const auto* closure = std::get_if<Closure>(&value)) return *closure;
  throw InvalidArgument("expected a term or a closure, found an environment");
}

void detail::throwCyclicClosure() {
  throw InvalidArgument(
      "the heap has a cycle: a cell is among its own entries, or among theirs, and no closure is "
      "like that; leave out the entry by which a cell holds itself");
}

void detail::throwNoEntry(std::size_t index, std::size_t length) {
  throw InvalidArgument("there is no entry " + std::to_string(index) + " in an environment of " +
                        std::to_string(length) + " entries");
}

}  // namespace closurecheck
