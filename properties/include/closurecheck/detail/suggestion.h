#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace closurecheck::detail {

/// "; did you mean X?" for the known word that is a slip of the hand away, or else nothing.
std::string didYouMean(std::string_view typed, const std::vector<std::string>& known);

}  // namespace closurecheck::detail
