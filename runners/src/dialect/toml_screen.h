#pragma once

#include <string>
#include <string_view>

namespace closurecheck::detail {

/// Text with the same meaning and lines that toml++ can take. Throws ParseError.
std::string screenedToml(std::string_view text, const std::string& file);

/// `key: ` for a line that sets one.
std::string keyOnLine(std::string_view text, std::size_t line);

}  // namespace closurecheck::detail
