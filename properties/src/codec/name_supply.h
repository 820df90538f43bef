#pragma once

#include "codec.h"

namespace closurecheck::detail {

/// The number of families of names.
inline constexpr std::size_t nameFamilies = 8;
/// The family whose names are shortest.
inline constexpr std::size_t singleLetters = 2;

/// The names of one family that a machine allows. It picks among the first few, which makes binders
/// shadow each other often.
class NameSupply {
 public:
  static constexpr std::size_t familySize = 4;

  /// With one favourite, names shadow as much as they can.
  NameSupply(std::size_t family, const Wire& wire, Random& random, std::size_t favourites);

  /// As a `NamePicker`, and for a `Naming`.
  std::string operator()(const std::function<bool(const std::string&)>& isTaken,
                         std::size_t mostTaken) const;
  std::string operator()(const std::set<std::string>& taken) const {
    return (*this)([&](const std::string& name) { return taken.contains(name); }, taken.size());
  }

 private:
  std::string nameAt(std::size_t number) const;

  std::size_t family_;
  const Wire& wire_;
  Random& random_;
  std::size_t favourites_;
};

}  // namespace closurecheck::detail
