#pragma once

#include <array>
#include <string>

namespace closurecheck::detail {

/// The traits of a spelling, beside its idioms.
inline const std::string shadowingTrait = "a name that is used twice";
/// In a language, these take its place, in the order of `source::Binder`.
inline const std::array<std::string, 5> reuseTraits{
    "a parameter that reuses a name", "a function's variable that reuses a name",
    "a block's variable that reuses a name", "a loop's variable that reuses a name",
    "a handler's variable that reuses a name"};
inline const std::string overHeadsTrait = "a body that hides a name in its head";
inline const std::string madeUpTrait = "a name like those that tools make up";

}  // namespace closurecheck::detail
