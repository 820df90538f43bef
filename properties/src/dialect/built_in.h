#pragma once

#include <map>
#include <string_view>

namespace closurecheck::detail {

/// The files of properties/dialects by name, which the build writes into a source file.
const std::map<std::string_view, std::string_view>& builtInFiles();

}  // namespace closurecheck::detail
