// The only code that knows toml++.

#include "keys.h"
#include "toml_screen.h"

#define TOML_HEADER_ONLY 1
#define TOML_ENABLE_FORMATTERS 0
// Bad input such as `[=a]` breaks what toml++ asserts, and under NDEBUG what it lets the compiler
// assume. With neither, it goes on to its own error.
#define TOML_ASSERT(expression) static_assert(true)
#pragma push_macro("NDEBUG")
#undef NDEBUG
#include <toml++/toml.h>
#pragma pop_macro("NDEBUG")

namespace closurecheck::detail {
namespace {

Position positionOf(const toml::source_region& region) {
  return {region.begin.line, region.begin.column};
}

decltype(TomlEntry::value) valueOfNode(const toml::node& node) {
  if (const auto* flag = node.as_boolean()) return flag->get();
  if (const auto* whole = node.as_integer()) return whole->get();
  if (const auto* number = node.as_floating_point()) return number->get();
  if (const auto* text = node.as_string()) return text->get();
  if (!node.is_array()) return {};
  std::vector<std::string> texts;
  for (const toml::node& item : *node.as_array()) {
    if (!item.is_string()) return {};
    texts.push_back(item.as_string()->get());
  }
  return texts;
}

/// toml++ bounds the nesting of inline tables, and the screen bounds the parts of a key.
void flatten(const toml::table& table, const std::string& prefix, const std::string& file,
             std::vector<TomlEntry>& entries) {
  for (const auto& [key, node] : table) {
    const std::string path = prefix + std::string(key.str());
    if (node.is_table()) {
      flatten(*node.as_table(), path + ".", file, entries);
    } else {
      entries.push_back({path, valueOfNode(node), file, positionOf(key.source())});
    }
  }
}

}  // namespace

std::vector<TomlEntry> readToml(std::string_view text, const std::string& file) {
  std::vector<TomlEntry> entries;
  try {
    flatten(toml::parse(screenedToml(text, file)), "", file, entries);
  } catch (const toml::parse_error& error) {
    const Position position = positionOf(error.source());
    std::string cause = keyOnLine(text, position.line).append(error.description());
    if (cause.find("escape") != std::string::npos)
      cause += "; a backslash stays as it is between single quotes";
    throw ParseError(file, position, cause);
  }
  std::sort(entries.begin(), entries.end(), [](const TomlEntry& a, const TomlEntry& b) {
    return std::pair(a.position.line, a.position.column) <
           std::pair(b.position.line, b.position.column);
  });
  return entries;
}

}  // namespace closurecheck::detail
