#include "regressions.h"

#include <algorithm>
#include <charconv>

#include "closurecheck/detail/passages.h"
#include "closurecheck/detail/runners/files.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/errors.h"

namespace closurecheck::detail {
namespace {

constexpr std::string_view header = "-- closurecheck regressions, format ";
constexpr int latestFormat = 2;

/// A file without a header is taken as it is.
void requireKnownFormat(std::string_view text, const std::string& path) {
  const std::size_t start = text.find(header);
  if (start == std::string_view::npos) return;
  int found = 0;
  std::from_chars(text.data() + start + header.size(), text.data() + text.size(), found);
  if (found >= 1 && found <= latestFormat) return;
  const auto line = static_cast<std::size_t>(std::count(text.begin(), text.begin() + start, '\n'));
  throw ParseError(
      path, {line + 1, header.size() + 1},
      "this release reads regression files up to format " + std::to_string(latestFormat) + " only");
}

std::vector<CasePtr> casesIn(const std::string& text, const std::string& path,
                             const CaseKind& kind) {
  std::vector<CasePtr> cases;
  for (const Passage& passage : passagesOf(text, path)) {
    for (CasePtr& one : kind.load(passage.text, path, passage.line))
      cases.push_back(std::move(one));
  }
  return cases;
}

std::string textOf(const std::string& path) {
  std::string text = fileExists(path) ? toUtf8(readFile(path), path) : "";
  requireKnownFormat(text, path);
  return text;
}

}  // namespace

std::vector<std::pair<std::string, std::size_t>> regressionTexts(const std::string& path) {
  const std::string text = textOf(path);
  std::vector<std::pair<std::string, std::size_t>> texts;
  for (const Passage& passage : passagesOf(text, path))
    texts.emplace_back(passage.text, passage.line);
  return texts;
}

std::vector<CasePtr> readRegressions(const std::string& path, const CaseKind& kind) {
  return casesIn(textOf(path), path, kind);
}

void addRegression(const std::string& path, const Case& added, const std::string& comment,
                   const CaseKind& kind) {
  const FolderLock lock(path);
  std::string text = textOf(path);
  for (const CasePtr& known : casesIn(text, path, kind)) {
    if (kind.store(*known) == kind.store(added)) return;
  }
  const std::string newline = text.find("\r\n") == std::string::npos ? "\n" : "\r\n";
  if (!text.empty() && !text.ends_with('\n')) text += newline;
  const std::string ownHeader = std::string(header) + std::to_string(latestFormat);
  if (const std::size_t start = text.find(header); start == std::string::npos) {
    text.insert(0, ownHeader + newline);
  } else {
    text.replace(start, text.find_first_not_of("0123456789", start + header.size()) - start,
                 ownHeader);
  }
  text.append("-- ").append(comment).append(newline).append(kind.store(added)).append(newline);
  // After definitions with no `in`, a further case would leave the file unreadable.
  passagesOf(text, path);
  replaceFile(path, text);
}

}  // namespace closurecheck::detail
