#include "closurecheck/detail/runners/answer_picker.h"

#include <utility>

#include "closurecheck/detail/runners/diagnostics.h"
#include "closurecheck/detail/text.h"

namespace closurecheck::detail {
namespace {

/// A language that has only floating point may print a whole number with a point and zeros.
bool isSameNumber(std::string_view line, std::string_view digits) {
  const std::size_t point = std::min(line.find('.'), line.size());
  return line.substr(0, point) == digits && line.find_first_not_of('0', point + 1) == line.npos;
}

}  // namespace

bool startsWithAny(const std::vector<Pattern>& patterns, std::string_view line) {
  return std::any_of(patterns.begin(), patterns.end(),
                     [&](const Pattern& pattern) { return pattern.starts(line); });
}

std::optional<std::string> lineWithAny(const std::vector<Pattern>& patterns, std::string_view text,
                                       const std::vector<Pattern>& ignored) {
  while (!patterns.empty() && !text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size() - 1) + 1;
    const std::string line = withoutColours(text.substr(0, end));
    for (const Pattern& pattern : patterns) {
      if (pattern.findIn(line) && !startsWithAny(ignored, trimmed(line)))
        return std::string(trimmed(line));
    }
    text.remove_prefix(end);
  }
  return std::nullopt;
}

std::size_t promptAt(std::string_view line, std::string_view prompt) {
  constexpr std::string_view hole = "{any}";
  for (std::size_t length = 0;;) {
    const std::string_view text = prompt.substr(0, prompt.find(hole));
    if (!line.substr(length).starts_with(text)) return 0;
    length += text.size();
    if (text.size() == prompt.size()) return length;
    prompt.remove_prefix(text.size() + hole.size());
    length = std::min(line.find_first_not_of("0123456789", length), line.size());
  }
}

Picked answerOfLines(std::string lines) {
  std::replace(lines.begin(), lines.end(), '\n', ' ');
  if (!lines.empty()) lines.pop_back();
  return {Answered{lines}, lines};
}

Response responseIn(std::string output, const AnswerPlace& place) {
  AnswerPicker picker(place);
  picker.consume(output, true);
  if (!place.marker.empty()) picker.answers.push_back(answerOfLines(picker.takeUnmarked()));
  if (picker.answers.size() == 1 || (!picker.answers.empty() && !picker.answers[0].isAnswer()))
    return picker.answers[0].response;
  if (!picker.answers.empty()) return Failed{FailureKind::Unreadable, "it printed several answers"};
  const std::string complaint = complaintIn(picker.passedOver);
  return Failed{FailureKind::Error, complaint.empty() ? "it printed no answer" : complaint};
}

void AnswerPicker::expect(const std::string& sent) {
  if (place_.echoes) echoes_.emplace_back(trimmed(sent));
  passedOver.clear();
}

void AnswerPicker::consume(std::string& output, bool isEnd) {
  const std::string& separator = place_.separator;
  std::size_t start = 0;
  for (std::size_t lineBreak = output.find('\n', scanned_);;) {
    if (lineBreak < start) lineBreak = output.find('\n', start);
    const std::size_t from = std::max(start, scanned_);
    const std::size_t end =
        separator.empty()
            ? lineBreak
            : std::min(lineBreak,
                       std::string_view(output).substr(0, lineBreak).find(separator, from));
    if (end == std::string::npos) break;
    takeLine(std::string_view(output).substr(start, end - start));
    start = end + (end == lineBreak ? 1 : separator.size());
  }
  output.erase(0, start);
  if (isEnd) takeLine(std::exchange(output, ""));
  scanned_ = saturatingSubtract(output.size(), separator.size());
  constexpr std::size_t longestPrompt = 200;
  const bool mayPrompt = !place_.prompt.empty() && output.size() < longestPrompt;
  const std::string plain = mayPrompt ? withoutColours(output) : "";
  const std::string_view rest = trimmed(plain);
  if (isEnd || (!rest.empty() && promptAt(rest, place_.prompt) == rest.size())) endAnswer();
}

void AnswerPicker::takeLine(std::string_view raw) {
  if (banner_ > 0) {
    --banner_;
    return;
  }
  const std::string plain = withoutColours(raw);
  std::string_view line = trimmed(plain);
  // A prompt such as `λ>` starts no term, but what is left of `>` may start the mark `>>`.
  while (const std::size_t length = promptAt(line, place_.prompt)) {
    line = trimmed(line.substr(length));
    endAnswer();
    if (!place_.line.opening().empty() && line.starts_with(place_.line.opening())) break;
  }
  breaksAtBlank_ = breaksAtBlank_ || plain.starts_with(' ');
  if (line.empty()) return;
  if (!echoes_.empty() && line.ends_with(echoes_.front())) return echoes_.pop_front();
  if (place_.until && place_.until->starts(line)) return endAnswer();
  const bool isIgnored = startsWithAny(place_.ignored, line);
  if (!isIgnored && place_.marker.empty()) takeAnswerLine(line);
  if (!isIgnored && !place_.marker.empty()) takePrinted(line);
  breaksAtBlank_ = !place_.wrapsAnywhere || plain.ends_with(' ') || plain.ends_with(" \r");
}

void AnswerPicker::takePrinted(std::string_view line) {
  // A loop that prints for ever is left to the time-out.
  constexpr std::size_t longestAnswer = 16'000'000;
  if (isSameNumber(line, place_.marker)) return answers.push_back(answerOfLines(takeUnmarked()));
  if (unmarked_.size() < longestAnswer) unmarked_.append(line).append("\n");
}

void AnswerPicker::takeAnswerLine(std::string_view line) {
  const bool hasRefused = held_ && !held_->isAnswer();
  if (hasRefused) return;
  if (lineWithAny(place_.errors, line)) {
    held_ = {Failed{FailureKind::Error, std::string(line)}, std::string(line)};
  } else if (lineWithAny(place_.declines, line)) {
    held_ = {Declined{std::string(line)}, std::string(line)};
  } else if (const auto term = place_.line.findIn(line);
             term && !term->empty() &&
             (!held_ || (place_.takesLast && !(place_.wraps && place_.line.opening().empty())))) {
    held_ = {Answered{std::string(*term)}, std::string(line)};
  } else if (held_ && place_.wraps) {
    const std::string_view gap = breaksAtBlank_ ? " " : "";
    std::get<Answered>(held_->response).text.append(gap).append(line);
    held_->line.append(gap).append(line);
  } else {
    constexpr std::size_t widestKept = 1000;
    constexpr std::size_t mostKept = 64'000;
    if (passedOver.size() > mostKept) passedOver.erase(0, passedOver.size() / 2);
    passedOver.append(cut(std::string(line.substr(0, widestKept + 1)), widestKept)).append("\n");
  }
  if (!place_.takesLast && !place_.wraps) endAnswer();
}

void AnswerPicker::endAnswer() {
  if (held_) answers.push_back(*std::exchange(held_, std::nullopt));
}

}  // namespace closurecheck::detail
