#pragma once

#include <deque>
#include <utility>

#include "closurecheck/detail/runners/connection.h"
#include "closurecheck/detail/runners/runner.h"

namespace closurecheck::detail {

/// What an evaluator said about one case.
struct Picked {
  Response response;
  /// The line as it was written, but for prompts and colours.
  std::string line;

  bool isAnswer() const { return std::holds_alternative<Answered>(response); }
};

/// Picks the answers out of what one process writes.
class AnswerPicker {
 public:
  explicit AnswerPicker(const AnswerPlace& place) : place_(place), banner_(place.bannerLines) {}

  /// Tells of a case that was sent, which may be echoed.
  void expect(const std::string& sent);
  /// Takes the whole lines off the front of `output`; at its end, the rest too.
  void consume(std::string& output, bool isEnd);

  /// Where answers end at a marker: what has been printed since the last, line by line.
  std::string takeUnmarked() { return std::exchange(unmarked_, ""); }

  /// The oldest first.
  std::vector<Picked> answers;
  /// The latest lines that were no answer.
  std::string passedOver;

 private:
  void takeLine(std::string_view raw);
  void takePrinted(std::string_view line);
  void takeAnswerLine(std::string_view line);
  void endAnswer();

  const AnswerPlace& place_;
  std::uint64_t banner_;
  std::deque<std::string> echoes_;
  /// An answer that later lines may replace or add to.
  std::optional<Picked> held_;
  std::string unmarked_;
  /// Whether a blank stood at the last line break.
  bool breaksAtBlank_ = true;
  /// Up to here the output holds no end of a line.
  std::size_t scanned_ = 0;
};

/// The answer that some printed lines make.
Picked answerOfLines(std::string lines);

/// What a function said about one case, given all that it printed.
Response responseIn(std::string output, const AnswerPlace& place);

bool startsWithAny(const std::vector<Pattern>& patterns, std::string_view line);

/// The first line that one of the patterns occurs in, and that starts with none of `ignored`.
std::optional<std::string> lineWithAny(const std::vector<Pattern>& patterns, std::string_view text,
                                       const std::vector<Pattern>& ignored = {});

/// How much of the line's start is the prompt, in which `{any}` is a number.
std::size_t promptAt(std::string_view line, std::string_view prompt);

}  // namespace closurecheck::detail
