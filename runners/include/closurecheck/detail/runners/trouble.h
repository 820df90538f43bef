#pragma once

// Trouble is whatever a machine does besides answering rightly. What a process did is written down
// as a `Observation`, whether it is asked line by line, given a batch or sent to the end of its
// input, and is classified here and nowhere else.

#include "closurecheck/detail/runners/answer_picker.h"
#include "closurecheck/detail/runners/conversation.h"

namespace closurecheck::detail {

struct Observation {
  Conversation::WaitResult waitResult = Conversation::WaitResult::Line;
  /// The answers that it owed: none at the end of its input.
  std::size_t due = 1;
  std::vector<Picked> answers = {};
  ExitStatus status = {};
  std::string standardError = {};
  /// What it wrote on standard output that was no answer.
  std::string passedOver = {};
  /// Whether it wrote on standard error only after its answer was read.
  bool complainedLate = false;
  bool sawBlankLine = false;
  bool leftInputUnread = false;
  /// Whether any process of the machine has ever answered.
  bool hasAnswered = true;
  /// Whether a fresh process was seen to answer only once its input was closed.
  bool doesNotFlush = false;
  /// Null on the line protocol.
  const AnswerPlace* place = nullptr;
  /// Whether the process is a copy of this one.
  bool isOfCopy = false;
  /// Whether it is the tool that a file goes through; or else what that made of the file.
  bool isOfTool = false;
  std::optional<std::string> rewritten = {};
  /// Of a tool. A script that falls back on `cat` does that when the tool in it dies.
  bool leftFileAsItWas = false;
  /// Of a batch that gave no answer: the place of the case that its words seem to blame.
  std::optional<std::size_t> suspect = {};

  Moment moment() const { return answers.empty() ? Moment::Answer : Moment::AfterAnswer; }
};

/// The trouble of the process itself, or nothing if its answers are to be read.
std::optional<Response> troubleIn(const Observation& observed, const RunnerOptions& options);
bool isFatal(const std::optional<Response>& trouble);

/// What a process made of the one case that it was waited on for, or of the end of its input.
Reply replyOf(Observation observed, const RunnerOptions& options);
/// For an answer that cannot be read: adds what the reply shows of the cause.
void reject(Reply& reply, Failed& unreadable);

/// What a failure says about itself, which decides whether it can be a limit.
enum class Diagnosis {
  /// It has a bound, or is too slow.
  Bound,
  /// It died of a signal, as a machine does whose stack is full.
  Signal,
  /// It could not read the case, or its answer cannot be read.
  Misreading,
  /// An assertion, a panic, a bad index, a null, a bad cast, or spoilt memory.
  Defect,
  OtherError,
};
Diagnosis diagnose(const Failed& failed, const Reply& reply);

/// What went wrong, in the machine's own words where it has any.
std::string complaintOf(const Failed& failed, std::string_view standardError);

}  // namespace closurecheck::detail
