#pragma once

#include <optional>
#include <set>
#include <string>

#include "closurecheck/random.h"
#include "plan/plan.h"

namespace closurecheck::detail {

/// The number of families of names.
inline constexpr std::size_t nameStyles = 8;
/// The family whose names are shortest.
inline constexpr std::size_t singleLetters = 2;

/// Thrown for a case that a machine's spelling cannot hold: it needs more names than there are, or
/// has no type, or is absurdly long.
struct Unspellable {};

/// The names of one family that a machine allows. It picks among the first few, which makes binders
/// shadow each other often.
class NameSupply {
 public:
  static constexpr std::size_t familySize = 4;

  /// With one favourite, names shadow as much as they can.
  NameSupply(std::size_t style, const Wire& wire, Random& random, std::size_t favourites);

  /// A name that is not taken. No more than `mostTaken` are. Throws Unspellable.
  std::string pick(const std::function<bool(const std::string&)>& isTaken,
                   std::size_t mostTaken) const;
  std::string operator()(const std::set<std::string>& taken) const {
    return pick([&](const std::string& name) { return taken.contains(name); }, taken.size());
  }

 private:
  std::string nameAt(std::size_t number) const;

  std::size_t style_;
  const Wire& wire_;
  Random& random_;
  std::size_t favourites_;
};

}  // namespace closurecheck::detail
