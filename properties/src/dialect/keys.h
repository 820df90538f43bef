#pragma once

#include "definition.h"
#include "toml_file.h"

namespace closurecheck::detail {

/// What the entries of a file and of those that it extends say, where a later one replaces an
/// earlier one. Throws ParseError.
DialectDefinition definitionOf(const std::vector<TomlEntry>& entries);

/// Throws a ParseError at the entry, which names its key.
[[noreturn]] void refuseEntry(const TomlEntry& entry, const std::string& cause);

}  // namespace closurecheck::detail
