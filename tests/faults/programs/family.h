#pragma once

#include <set>
#include <stdexcept>

#include "catalogue.h"
#include "closurecheck/detail/program_forms.h"

namespace closurecheck::program_faults {

using programs::Form;
using programs::Identity;
using programs::Node;
using programs::node;
using programs::Output;
using programs::detail::bindsVariable;
using programs::detail::bodyOf;
using programs::detail::forEachNode;
using programs::detail::namesVariable;
using programs::detail::parametersOf;

/// The one fault that is planted in a run, by its number in its family.
struct Planted {
  int number;

  template <class Fault>
  bool operator()(Fault fault) const {
    return static_cast<int>(fault) == number;
  }
};

/// One machine. Its faults are named in the order of its enumeration, from `none`.
struct Family {
  std::string name;
  std::vector<std::string> faults;
  Output (*run)(const Program&, Planted);
};

Family upvalueFamily();
Family cellFamily();
Family callFamily();
Family dictionaryFamily();
Family inlinerFamily();
Family liftingFamily();
Family tailLoopFamily();

/// The variables that a node names and does not bind, in the order of their first use.
std::vector<Identity> freeVariablesOf(const Node& code);

/// A machine that takes more steps has gone astray.
std::uint64_t fuelFor(const Program& program);
/// Runs what a pass has made of `source`.
Output runResult(Node body, const Program& source);

}  // namespace closurecheck::program_faults
