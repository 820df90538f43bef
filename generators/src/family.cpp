#include "closurecheck/family.h"

#include <array>

#include "closurecheck/detail/stack.h"
#include "closurecheck/types.h"

namespace closurecheck {
namespace {

bool holdsOnlyValues(const Environment& environment) {
  detail::Stack<const Environment*> pending;
  pending.push(&environment);
  while (!pending.empty()) {
    for (const Closure& entry : *pending.pop()) {
      if (!entry.term().isAbstraction()) return false;
      pending.push(&entry.environment());
    }
  }
  return true;
}

}  // namespace

bool Family::contains(const Value& value) const {
  return value.index() == static_cast<std::size_t>(kind) &&
         std::visit([](const auto& member) { return member.openness(); }, value) <= scope.bound() &&
         (!scope.isTyped() || isTyped(value));
}

bool Family::hasSize(Size size) const {
  if (size == 0) return kind == ValueKind::Environment;
  return size > 1 || !scope.isClosed();
}

std::string name(const Family& family) {
  constexpr std::array kinds{" terms", " closures", " environments"};
  const std::string kind = std::string(family.scope.isTyped() ? " typed" : "") +
                           kinds.at(static_cast<std::size_t>(family.kind));
  if (family.scope.isPlain()) return "plain" + kind;
  if (family.scope.isClosed()) return "closed" + kind;
  return std::to_string(family.scope.bound()) + "-open" + kind;
}

void detail::requireUntyped(const Family& family, const std::string& method) {
  if (!family.scope.isTyped()) return;
  throw InvalidArgument("no formula is known for " + name(family) + ", so they have no " + method);
}

void detail::requireMember(const Family& family, Size size) {
  if (family.hasSize(size)) return;
  throw InvalidArgument("there are no " + name(family) + " of size " + std::to_string(size));
}

bool Domain::contains(const Closure& closure) const {
  if (closure.openness() > scope.bound()) return false;
  if (entries == Entries::None && !closure.environment().empty()) return false;
  if (entries == Entries::Values && !holdsOnlyValues(closure.environment())) return false;
  return !scope.isTyped() || isTyped(closure);
}

}  // namespace closurecheck
