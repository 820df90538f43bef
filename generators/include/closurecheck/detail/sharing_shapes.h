#pragma once

// Cases that are cheaper by need than by name.

#include "closurecheck/live.h"

namespace closurecheck::detail {

/// Binds some work as entries and arguments, and then uses it, mostly more than once.
Closure draftSharing(const LiveOptions& options, Random& random);

/// `let x0 = \0 in let x1 = C[x0] in let x2 = C[x1] in ...`, where the context C uses its variable
/// more than once. Its cost is linear in the height by need, and exponential by name.
struct Tower {
  /// How a level gets the one below: from a chain of lets, as its argument, or as its entry.
  enum class Nesting { Lets, Arguments, Entries };
  /// The last two are evaluated during read-back.
  enum class Place { Top, UnderBinder, InArgument };

  /// Its one free index stands for the level below.
  Term context;
  Size height;
  Nesting nesting = Nesting::Arguments;
  Place place = Place::Top;
  /// If not 0, the levels stand so many times in a row of `placesInRow`, first and last among them.
  /// That multiplies their work and leaves their depth as it is.
  Size copies = 0;
  static constexpr Size placesInRow = 16;

  /// Its value is bound outside the tower, so that no machine's final closure holds the levels.
  Closure closure() const;
  /// As large and as much work by need, but each level uses the one below once.
  Tower control() const;
  Tower withHeight(Size other) const { return {context, other, nesting, place, copies}; }
  Tower inRow(Size times) const { return {context, height, nesting, place, times}; }
};

/// A context that mostly uses its variable more than once.
Term draftContext(Random& random);

/// A control for a closure whose context is not known.
Tower controlAsLargeAs(const Closure& closure, Size height);

}  // namespace closurecheck::detail
