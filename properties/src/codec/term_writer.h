#pragma once

#include "dialect/definition.h"
#include "name_supply.h"

namespace closurecheck::detail {

/// Which redexes are written as `let`, in a spelling that has one.
enum class Lets { None, All, Half };

struct WrittenCase {
  std::string text;
  FreeNames freeNames;
};

/// Throws Unspellable.
WrittenCase writeTerm(const Term& term, const TermSpelling& spelling, Lets lets,
                      const NameSupply& names, Random& random, FreeNames freeNames = {});

}  // namespace closurecheck::detail
