#include "closurecheck/family.h"

#include <array>

#include "closurecheck/detail/stack.h"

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
         std::visit([](const auto& member) { return member.openness(); }, value) <= scope.bound();
}

bool Family::hasSize(Size size) const {
  if (size == 0) return kind == ValueKind::Environment;
  return size > 1 || scope != Scope::closed();
}

std::string name(const Family& family) {
  constexpr std::array kinds{" terms", " closures", " environments"};
  const char* kind = kinds.at(static_cast<std::size_t>(family.kind));
  if (family.scope.isPlain()) return std::string("plain") + kind;
  if (family.scope == Scope::closed()) return std::string("closed") + kind;
  return std::to_string(family.scope.bound()) + "-open" + kind;
}

void detail::requireMember(const Family& family, Size size) {
  if (family.hasSize(size)) return;
  throw InvalidArgument("there are no " + name(family) + " of size " + std::to_string(size));
}

bool Domain::contains(const Closure& closure) const {
  if (closure.openness() > scope.bound()) return false;
  if (entries == Entries::None) return closure.environment().empty();
  return entries == Entries::Any || holdsOnlyValues(closure.environment());
}

}  // namespace closurecheck
