#include "suspect.h"

#include <regex>
#include <sstream>

namespace closurecheck::detail {
namespace {

std::optional<std::size_t> lineNamedIn(const std::string& complaint) {
  // A longer line is the code of a minified tool, which has numbers of all kinds.
  constexpr std::size_t longestLine = 300;
  // After the name of one of our files or the word for a line, beside a column in brackets, or in
  // the margin of an excerpt.
  static const std::regex place(
      R"((?:\b(?:cases|source)\d+\.\w+\W{1,3}(?:line )?|(?:^ *|\{ |at )line:? |[(\[](?=\d+:\d+[)\]])|^>? *(?=\d+ +\|))(\d{1,9}))");
  std::istringstream lines(complaint);
  for (std::string line; std::getline(lines, line);) {
    if (std::smatch found; line.size() <= longestLine && std::regex_search(line, found, place))
      return std::stoul(found[1]);
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> withCasesOnOwnLines(std::string_view file, std::string_view marker) {
  if (marker.empty()) return std::nullopt;
  std::string apart;
  bool sharesLines = false;
  for (std::size_t at = 0; (at = file.find(marker)) != file.npos;) {
    sharesLines = sharesLines || file.substr(0, at).find('\n') == file.npos;
    apart.append(file.substr(0, at + marker.size())).append("\n");
    file.remove_prefix(at + marker.size());
  }
  return sharesLines ? std::optional(apart.append(file)) : std::nullopt;
}

std::optional<std::size_t> suspectIn(std::string_view file, std::string_view marker,
                                     const std::string& complaint) {
  const std::optional<std::size_t> named = lineNamedIn(complaint);
  if (!named || marker.empty() || file.find(marker) == file.npos) return std::nullopt;
  std::size_t start = 0;
  for (std::size_t line = 1; line < *named; ++line) {
    start = file.find('\n', start);
    if (start++ == std::string_view::npos) return std::nullopt;
  }
  std::size_t place = 0;
  for (std::size_t at = file.find(marker); at < start; at = file.find(marker, at + 1)) ++place;
  return place;
}

}  // namespace closurecheck::detail
