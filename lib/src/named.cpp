#include "closurecheck/named.h"

#include <algorithm>
#include <ostream>
#include <set>

#include "closurecheck/detail/replace.h"
#include "closurecheck/parse.h"
#include "closurecheck/substitution.h"
#include "closurecheck/wording.h"

namespace closurecheck {
namespace {

std::string nameOfFree(Index index, const FreeNames& names) {
  const auto found = names.find(index);
  return found != names.end() ? found->second
                              : std::string(detail::freePrefix) + std::to_string(index);
}

const std::string& nameOfBinder(std::size_t place, const std::vector<std::string>& bound) {
  if (place < bound.size() && !bound[place].empty()) return bound[place];
  throw InvalidArgument("binder " + std::to_string(place) + " has no name");
}

std::size_t bindersIn(const Term& term) {
  return fold(
      term, [](Index /*index*/) { return std::size_t{0}; },
      [](std::size_t body) { return body + 1; }, std::plus());
}

/// `next` is the place of its first name, and moves past its last.
detail::NamedLevel levelOf(const Closure& closure, const NamedClosure& whole, std::size_t& next) {
  detail::NamedLevel level{{closure.term()}, {}};
  const std::size_t entries = closure.environment().size();
  while (level.entries.size() < entries) level.entries.push_back(nameOfBinder(next++, whole.bound));
  for (std::size_t left = bindersIn(closure.term()); left > 0; --left)
    level.term.bound.push_back(nameOfBinder(next++, whole.bound));
  for (const Index index : freeIndices(closure.term())) {
    level.term.free[index] =
        index < entries ? level.entries[index] : nameOfFree(index - entries, whole.free);
  }
  return level;
}

}  // namespace

std::vector<std::string> NamedClosure::names() const {
  std::set<std::string> all(bound.begin(), bound.end());
  for (const auto& [index, name] : free) all.insert(name);
  all.erase("");
  return {all.begin(), all.end()};
}

void NamedClosure::rename(const std::string& from, const std::string& to) {
  std::replace(bound.begin(), bound.end(), from, to);
  for (auto& [index, name] : free) {
    if (name == from) name = to;
  }
}

NamedTerm parseNamedTerm(std::string_view text) {
  NamedTerm named;
  Wording wording;
  named.term =
      parseTerm(text, {.notation = Notation::Named, .freeNames = &named.free, .wording = &wording});
  named.bound = std::move(wording.bound);
  return named;
}

NamedClosure parseNamedClosure(std::string_view text) {
  NamedClosure named;
  Wording wording;
  named.closure = parseClosure(
      text, {.notation = Notation::Named, .freeNames = &named.free, .wording = &wording});
  named.bound = std::move(wording.bound);
  return named;
}

std::ostream& operator<<(std::ostream& out, const NamedTerm& named) {
  return out << printAsWritten(named.term, {{Notation::Named}, {}, named.free, named.bound, {}});
}

std::ostream& operator<<(std::ostream& out, const NamedClosure& named) {
  return out << printAsWritten(named.closure, {{Notation::Named}, {}, named.free, named.bound, {}});
}

namespace detail {

void NamesInScope::enter() { scope_.push_back(&nameOfBinder(entered_++, named_.bound)); }

const std::string& NamesInScope::leave() {
  const std::string& name = *scope_.back();
  scope_.pop_back();
  return name;
}

std::string NamesInScope::nameOf(Index index) const {
  const Index depth = scope_.size();
  return index < depth ? *scope_[depth - 1 - index] : nameOfFree(index - depth, named_.free);
}

void IndicesOfNames::leaveUntil(Index depth) {
  for (; scope_.size() > depth; scope_.pop_back()) scope_.back()->pop_back();
}

void IndicesOfNames::bind(std::string name, Index depth) {
  leaveUntil(depth);
  scope_.emplace_back(&depthsOfName_[name])->push_back(depth);
  named_.bound.push_back(std::move(name));
}

Index IndicesOfNames::indexOf(const std::string& name, Index depth) {
  leaveUntil(depth);
  if (const std::vector<Index>& depths = depthsOfName_[name]; !depths.empty())
    return depth - 1 - depths.back();
  const auto [known, isNew] = free_.try_emplace(name, free_.size());
  if (isNew) named_.free[known->second] = name;
  return depth + known->second;
}

NamedTerm IndicesOfNames::finish(Term term) {
  named_.term = std::move(term);
  return std::move(named_);
}

std::vector<NamedLevel> levelsOf(const NamedClosure& named) {
  struct Visit {
    NamedLevel level;
    Environment::Iterator next;
  };
  std::vector<NamedLevel> levels;
  std::size_t nextName = 0;
  Stack<Visit> visits;
  const auto visit = [&](const Closure& closure) {
    visits.push({levelOf(closure, named, nextName), closure.environment().begin()});
  };
  for (visit(named.closure); !visits.empty();) {
    if (visits.top().next != Environment::Iterator()) {
      visit(*visits.top().next++);
    } else {
      levels.push_back(visits.pop().level);
    }
  }
  return levels;
}

Term withEntriesNamed(const NamedTerm& named, const std::vector<std::string_view>& entries,
                      std::vector<std::size_t>& used, FreeNames& free) {
  std::map<Index, Index> ofEntry;
  std::map<Index, Index> ofFree;
  for (const Index index : freeIndices(named.term)) {
    const std::string name = nameOfFree(index, named.free);
    if (const auto entry = std::find(entries.begin(), entries.end(), name);
        entry != entries.end()) {
      ofEntry[index] = used.size();
      used.push_back(entry - entries.begin());
      continue;
    }
    const auto known =
        std::find_if(free.begin(), free.end(), [&](const auto& one) { return one.second == name; });
    ofFree[index] =
        known != free.end() ? known->first : free.emplace(free.size(), name).first->first;
  }
  return replaceFree(named.term, [&](Index index, Index depth) {
    return Term::var(
        depth + (ofEntry.contains(index) ? ofEntry.at(index) : used.size() + ofFree.at(index)));
  });
}

}  // namespace detail
}  // namespace closurecheck
