#pragma once

// The names that the variables of a closure are sent with.

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "closurecheck/detail/dialects/codec.h"

namespace closurecheck::detail {

/// The names of one family that a machine allows. It picks among the first few, which makes binders
/// shadow each other often.
class NameSupply {
 public:
  static constexpr std::size_t familySize = 4;

  /// With one favourite, names shadow as much as they can.
  NameSupply(std::size_t family, const CaseFormat& format, Random& random, std::size_t favourites);

  /// As a `NamePicker`, and for a `Naming`.
  std::string operator()(const std::function<bool(const std::string&)>& isTaken,
                         std::size_t mostTaken) const;
  std::string operator()(const std::set<std::string>& taken) const {
    return (*this)([&](const std::string& name) { return taken.contains(name); }, taken.size());
  }
  /// A literal has no name.
  bool namesFreeVariables() const { return !format_.literals; }

 private:
  std::string nameAt(std::size_t number) const;

  std::size_t family_;
  const CaseFormat& format_;
  Random& random_;
  std::size_t favourites_;
};

/// Names the variables of one closure, as they were wished for if it can.
class NameChooser {
 public:
  /// It names the free variables at once. All arguments must outlive it.
  NameChooser(const Closure& closure, const NameWishes& wishes, const NameSupply& usual,
              Random& random);

  /// As a `NamePicker`, for the next binder.
  std::string next(const std::function<bool(const std::string&)>& isTaken, std::size_t mostTaken);
  const NamedClosure& chosen() const { return chosen_; }

 private:
  std::string choose(const std::string& wish,
                     const std::function<bool(const std::string&)>& isTaken, std::size_t mostTaken);

  NamedClosure wished_;
  const std::vector<std::string>& others_;
  const NameSupply& usual_;
  Random& random_;
  NamedClosure chosen_;
};

}  // namespace closurecheck::detail
