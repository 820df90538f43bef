#pragma once

// The only code that knows toml++.

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "closurecheck/errors.h"

namespace closurecheck::detail {

struct TomlEntry {
  /// With the names of its tables, as in `answer.line`.
  std::string key;
  /// Nothing for a kind of value that no key takes.
  std::variant<std::monostate, bool, std::int64_t, double, std::string, std::vector<std::string>>
      value;
  std::string file;
  Position position;
};

/// Throws ParseError.
std::vector<TomlEntry> readToml(std::string_view text, const std::string& file);

}  // namespace closurecheck::detail
