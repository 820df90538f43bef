#include "fields.h"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "closurecheck/detail/text.h"

namespace closurecheck::detail::fields {
namespace {

/// Wide enough for a frame of a backtrace.
constexpr std::size_t widestLine = 400;
constexpr std::size_t mostLines = 200;

}  // namespace

std::string countOf(std::uint64_t count, const std::string& thing) {
  return std::to_string(count) + " " + thing + (count == 1 ? "" : "s");
}

std::string shortened(const std::string& text) {
  const auto total = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
  std::istringstream lines(text);
  std::string result;
  std::size_t number = 0;
  for (std::string line; std::getline(lines, line); ++number) {
    if (number < mostLines / 2 || number + mostLines / 2 >= total) {
      result.append(cut(line, widestLine)).append("\n");
    } else if (number == mostLines / 2) {
      result += "...\n";
    }
  }
  return result;
}

std::string printable(std::string_view text) {
  std::string shown;
  for (const char character : text) {
    const bool isControl = static_cast<unsigned char>(character) < ' ' || character == 0x7F;
    const bool isKept = !isControl || character == '\t' || character == '\n';
    if (character != '\r') shown += isKept ? character : '?';
  }
  return shown;
}

void field(std::ostream& out, std::string_view label, std::string_view text) {
  while (text.ends_with('\n')) text.remove_suffix(1);
  if (text.empty()) return;
  out << "  " << std::left << std::setw(13) << label;
  for (const char character : printable(text)) {
    out << character;
    if (character == '\n') out << std::string(15, ' ');
  }
  out << '\n';
}

std::string wrapped(const std::vector<std::string>& items) {
  constexpr std::size_t width = 84;
  std::string text;
  std::size_t lineStart = 0;
  for (const std::string& item : items) {
    const bool fits = text.size() - lineStart + item.size() < width;
    if (!text.empty()) text += fits ? ", " : ",\n";
    if (!fits) lineStart = text.size();
    text += item;
  }
  return text;
}

std::string sizesOf(const std::map<Size, std::uint64_t>& sizes, std::uint64_t cases) {
  if (sizes.empty()) return "";
  auto median = sizes.begin();
  for (std::uint64_t seen = median->second; 2 * seen < cases; seen += median->second) ++median;
  return std::to_string(sizes.begin()->first) + " to " + std::to_string(sizes.rbegin()->first) +
         ", median " + std::to_string(median->first);
}

}  // namespace closurecheck::detail::fields
