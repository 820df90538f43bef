#pragma once

// Closure      c ::= <M, e>
// Environment  e ::= [c0, c1, ...]       c0 belongs to index 0

#include <compare>
#include <cstddef>
#include <initializer_list>
#include <iosfwd>
#include <iterator>
#include <variant>
#include <vector>

#include "closurecheck/term.h"

namespace closurecheck {

class Closure;

namespace detail {
struct EnvironmentCell;
}  // namespace detail

/// An immutable list of closures: cheap to copy and to extend, and safe to share between threads.
class Environment {
 public:
  class Iterator;

  /// The empty environment.
  Environment() = default;
  Environment(std::initializer_list<Closure> entries);
  explicit Environment(const std::vector<Closure>& entries);
  /// `first : rest`, in constant time.
  Environment(Closure first, Environment rest);

  bool empty() const { return !cell_.hasNode(); }
  /// The number of entries.
  std::size_t size() const;
  /// The sum of the entries' sizes.
  Size naturalSize() const;
  /// The greatest openness of an entry.
  Index openness() const;
  bool isClosed() const { return openness() == 0; }
  std::size_t hash() const;

  /// Entry 0, and the entries after it. Both throw InvalidArgument on an empty environment.
  const Closure& front() const;
  const Environment& rest() const;
  /// Entry `index`, in logarithmic time. Throws InvalidArgument past the end.
  const Closure& operator[](std::size_t index) const;

  Iterator begin() const;
  Iterator end() const;
  /// A copy of the entries, to edit.
  std::vector<Closure> entries() const;

  friend bool operator==(const Environment& a, const Environment& b);
  /// Natural size first, then structure.
  friend std::strong_ordering operator<=>(const Environment& a, const Environment& b);

  /// Internal: lets traversals see which cells are shared.
  const detail::Shared<detail::EnvironmentCell>& detailCell() const { return cell_; }

 private:
  const detail::EnvironmentCell* firstCell() const;

  detail::Shared<detail::EnvironmentCell> cell_;
};

/// A term with the environment that its free indices refer to. Immutable, like its parts.
class Closure {
 public:
  /// `<0, []>`.
  Closure() = default;
  explicit Closure(Term term) : term_(std::move(term)) {}
  Closure(Term term, Environment environment)
      : term_(std::move(term)), environment_(std::move(environment)) {}

  const Term& term() const { return term_; }
  const Environment& environment() const { return environment_; }

  /// The natural size: the sum of the sizes of all the terms inside.
  Size size() const { return detail::saturatingAdd(term_.size(), environment_.naturalSize()); }
  /// The least m for which the closure is m-open.
  Index openness() const {
    return std::max(detail::saturatingSubtract(term_.openness(), environment_.size()),
                    environment_.openness());
  }
  bool isClosed() const { return openness() == 0; }
  std::size_t hash() const { return detail::mix(term_.hash(), environment_.hash()); }

  friend bool operator==(const Closure& a, const Closure& b) = default;
  /// The total order that shrinking descends: size first, then the environment, then the term.
  friend std::strong_ordering operator<=>(const Closure& a, const Closure& b);

 private:
  Term term_;
  Environment environment_;
};

/// Any of the three kinds of value.
using Value = std::variant<Term, Closure, Environment>;

/// The natural size of a value of any kind.
Size naturalSize(const Value& value);

/// A closure as it is, or a term with no entries. Throws InvalidArgument on an environment.
Closure toClosure(const Value& value);

/// Write the de Bruijn text.
std::ostream& operator<<(std::ostream& out, const Closure& closure);
std::ostream& operator<<(std::ostream& out, const Environment& environment);

namespace detail {

struct EnvironmentCell : Counted {
  std::size_t length;
  Size size;
  Index openness;
  std::size_t hash;
  /// A later cell, placed as in Myers' random-access stack. `rest` keeps it alive.
  const EnvironmentCell* jump;
  Closure first;
  Environment rest;
};

[[noreturn]] void throwNoEntry(std::size_t index, std::size_t length);

}  // namespace detail

/// Walks the entries from index 0. Valid while the environment lives.
class Environment::Iterator {
 public:
  using iterator_category = std::forward_iterator_tag;
  using value_type = Closure;
  using difference_type = std::ptrdiff_t;
  using pointer = const Closure*;
  using reference = const Closure&;

  Iterator() = default;
  reference operator*() const { return cell_->first; }
  pointer operator->() const { return &cell_->first; }
  Iterator& operator++() {
    cell_ = cell_->rest.firstCell();
    return *this;
  }
  Iterator operator++(int) { return std::exchange(*this, Iterator(cell_->rest.firstCell())); }
  friend bool operator==(Iterator a, Iterator b) = default;

 private:
  friend class Environment;
  explicit Iterator(const detail::EnvironmentCell* cell) : cell_(cell) {}

  const detail::EnvironmentCell* cell_ = nullptr;
};

inline const detail::EnvironmentCell* Environment::firstCell() const {
  return empty() ? nullptr : cell_.operator->();
}
inline std::size_t Environment::size() const { return empty() ? 0 : cell_->length; }
inline Size Environment::naturalSize() const { return empty() ? 0 : cell_->size; }
inline Index Environment::openness() const { return empty() ? 0 : cell_->openness; }
inline std::size_t Environment::hash() const { return empty() ? 0 : cell_->hash; }
inline Environment::Iterator Environment::begin() const { return Iterator(firstCell()); }
inline Environment::Iterator Environment::end() const { return {}; }

inline const Closure& Environment::front() const {
  if (empty()) detail::throwNoEntry(0, 0);
  return cell_->first;
}

inline const Environment& Environment::rest() const {
  if (empty()) detail::throwNoEntry(0, 0);
  return cell_->rest;
}

}  // namespace closurecheck

template <>
struct std::hash<closurecheck::Closure> {
  std::size_t operator()(const closurecheck::Closure& closure) const { return closure.hash(); }
};

template <>
struct std::hash<closurecheck::Environment> {
  std::size_t operator()(const closurecheck::Environment& entries) const { return entries.hash(); }
};
