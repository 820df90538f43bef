#pragma once

#include <string>

namespace closurecheck::detail {

/// The traits of a spelling, beside its idioms.
inline const std::string shadowingTrait = "a name that is used twice";
inline const std::string overHeadsTrait = "a body that hides a name in its head";
inline const std::string madeUpTrait = "a name like those that tools make up";

}  // namespace closurecheck::detail
