#include "closurecheck/detail/runners/diagnostics.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <functional>
#include <sstream>
#include <vector>

#include "closurecheck/detail/text.h"

namespace closurecheck::detail {
namespace {

constexpr std::size_t tailLines = 12;
constexpr std::size_t mostEarlierLines = 4;

std::vector<std::string_view> splitLines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

bool mentions(std::string_view line, std::string_view part) {
  return line.find(part) != std::string_view::npos;
}

/// Whether `marker` comes straight after a place such as `file.cpp:12: `, colours aside.
bool followsPlace(std::string_view line, std::string_view marker) {
  const std::string plain = withoutColours(line);
  const std::size_t at = plain.find(": " + std::string(marker));
  const std::size_t colon =
      at == std::string::npos || at == 0 ? at : plain.find_last_not_of("0123456789", at - 1);
  return colon < at && colon + 1 < at && plain[colon] == ':';
}

bool mentionsAny(std::string_view line, std::initializer_list<std::string_view> parts) {
  return std::any_of(parts.begin(), parts.end(),
                     [&](std::string_view part) { return mentions(line, part); });
}

std::string inLowerCase(std::string text) {
  for (char& letter : text)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return text;
}

/// The words at the start of a line in lower case, each after a blank, and without paths.
std::string plainWords(std::string_view line) {
  constexpr std::size_t longestLead = 400;
  std::istringstream words{std::string(line.substr(0, longestLead))};
  std::string plain;
  for (std::string word; words >> word;) {
    if (!mentions(word, "/")) plain.append(" ").append(word);
  }
  return inLowerCase(std::move(plain));
}

/// Whether a line is a frame of a backtrace, or what a runtime prints around one.
bool isOfBacktrace(std::string_view line) {
  const std::string_view text = trimmed(line);
  if (text.starts_with("what():")) return false;
  const bool isCall = text.ends_with(')') && text.find('(') < text.find(' ');
  const bool isOfLox =
      text.starts_with("[line ") && (mentions(text, "] in ") || text.ends_with(']'));
  constexpr std::array leads{"Traceback (",
                             "stack traceback",
                             "stack backtrace",
                             "Backtrace:",
                             "note: ",
                             "Node.js v",
                             "goroutine ",
                             "exit status ",
                             "CallStack (",
                             "Raised at ",
                             "Called from ",
                             "#",
                             "error in executing file"};
  return text.size() <= 1 || line.starts_with(' ') || line.starts_with('\t') || isCall || isOfLox ||
         std::any_of(leads.begin(), leads.end(),
                     [&](const char* lead) { return text.starts_with(lead); });
}

bool namesError(std::string_view line) {
  return !isOfBacktrace(line) &&
         (mentionsAny(plainWords(line), {"error", "exception", "panic", "fatal", "assert", "abort",
                                         "fail", "what():", " cannot ", " unable "}) ||
          namesLimit(line));
}

/// Rust and Guile end the line with a colon, and say what happened on the next.
template <class Test>
std::string lastMessageThat(std::string_view text, Test test) {
  const std::vector<std::string_view> lines = splitLines(text);
  const auto found = std::find_if(lines.rbegin(), lines.rend(), test);
  if (found == lines.rend()) return "";
  const bool goesOn = trimmed(*found).ends_with(':') && found != lines.rbegin() &&
                      !trimmed(found[-1]).empty() && !isOfBacktrace(trimmed(found[-1]));
  return std::string(trimmed(goesOn ? found[-1] : *found));
}

template <class Test>
std::string_view firstLineThat(std::string_view text, Test test) {
  const std::vector<std::string_view> lines = splitLines(text);
  const auto found = std::find_if(lines.begin(), lines.end(), test);
  return found == lines.end() ? std::string_view() : found->substr(0, found->find('\n'));
}

}  // namespace

std::string_view sanitizerHeadline(std::string_view standardError) {
  // This is asked after every answer, however much the machine logs.
  if (!mentionsAny(standardError, {"Sanitizer: ", "runtime error"})) return {};
  return firstLineThat(standardError, [](std::string_view line) {
    const bool isAlert = mentions(line, "ERROR: ") || mentions(line, "WARNING: ");
    return (isAlert && mentions(line, "Sanitizer: ")) ||
           (mentions(line, "runtime error") && followsPlace(line, "runtime error: "));
  });
}

std::string_view failedAssertion(std::string_view standardError) {
  // GoogleTest, Catch2, doctest and Boost.Test.
  static constexpr std::array markers{"Failure\n", "FAILED:", "ERROR: CHECK", "error: in \""};
  return firstLineThat(standardError, [](std::string_view line) {
    return std::any_of(markers.begin(), markers.end(), [&](const char* marker) {
      return mentions(line, marker) && followsPlace(line, marker);
    });
  });
}

std::string lineNamingError(std::string_view standardError) {
  // Once a compiler is past a limit, it may list errors that only follow from that.
  const std::vector<std::string_view> lines = splitLines(standardError);
  const auto last = std::find_if(lines.rbegin(), lines.rend(), namesError);
  const auto listEnd = std::find_if_not(last, lines.rend(), namesError);
  if (const auto limit = std::find_if(last, listEnd, namesLimit); limit != listEnd && limit != last)
    return std::string(trimmed(*limit));
  return lastMessageThat(standardError, namesError);
}

std::string complaintIn(std::string_view standardError) {
  const std::string named = lineNamingError(standardError);
  return named.empty() ? lastMessageThat(standardError, std::not_fn(isOfBacktrace)) : named;
}

std::string gistOf(std::string_view complaint) {
  // The end of a message tends to quote the case.
  constexpr int wordsThatCount = 5;
  constexpr std::size_t longestName = 2;
  std::istringstream words(plainWords(complaint));
  std::string gist;
  int count = 0;
  for (std::string word; count < wordsThatCount && words >> word;) {
    // A tool may add signs and numbers to a name, and others in each file.
    const bool isMadeUpName = word.starts_with('_') || word.find('$') != std::string::npos;
    if (!isMadeUpName && word.find_first_of("0123456789\"'`\\") != std::string::npos) continue;
    // A word so short may be the name of a variable.
    if (!isMadeUpName && word.find_first_of("([.") > longestName &&
        word.size() > longestName + (word.back() == ':' ? 1 : 0))
      gist.append(word).append(" ");
    ++count;
  }
  return gist;
}

bool namesLimit(std::string_view complaint) {
  return mentionsAny(
      plainWords(complaint),
      {" too deep", " too many", " too much", " too large", " too long", " too big", " too complex",
       "overflow", " exceed", " limit", " maximum", "recursion", " exhausted", " out of stack",
       " out of memory", " out of fuel", " out of steps", " more than "});
}

bool claimsBound(std::string_view complaint) {
  const std::string words = plainWords(complaint) + " ";
  if (mentionsAny(words, {"assert", "panic", " out of bounds", " null pointer"})) return false;
  const bool hasRunOut =
      mentions(words, " out of ") &&
      !mentionsAny(words, {" of range", " of bounds", " of scope", " of order", " of sync"});
  return namesLimit(complaint) || hasRunOut ||
         mentionsAny(
             words,
             {"memoryerror", "outofmemory", "bad_alloc",       " no memory",     " allocat",
              " full ",      " full.",      " no room",        " no space",      " no more ",
              " capacity",   " at most ",   " too high",       " too wide",      " too far",
              " max ",       " budget",     " fuel",           " gave up",       " giving up",
              " timed out",  " timeout",    " no normal form", " not terminate", " diverge"});
}

bool namesMisreading(std::string_view complaint) {
  const std::string words = plainWords(complaint);
  // A long case also makes long code, where a jump that is too short finds an "unexpected opcode".
  const bool isOfRunning = mentionsAny(words, {"opcode", "bytecode", "instruction", " jump",
                                               " stack", " register", " slot", "typeerror"});
  return !isOfRunning &&
         mentionsAny(words, {"pars",       "syntax",       " read",      "expect",    " eof",
                             " end of ",   "unterminated", "unbalanced", "unmatched", "unclosed",
                             "unfinished", " missing ",    "token",      "json",      "decode",
                             "truncat",    "incomplete",   "malformed",  " input",    " lex"});
}

std::vector<std::string> linesNamingDefects(std::string_view standardError) {
  static constexpr auto phrases = std::to_array<std::string_view>(
      {// Assertions and panics
       "assertionerror", "assertion failed", "assertion failure", "assertion `", "assertion '",
       "assertion \"", "assertion (", "assert_failure", "assert failed", "failed assertion",
       "check failed:", "internal compiler error", "entered unreachable code", "panicked at",
       "panic:",
       // Indices
       "indexerror", "indexoutof", "index out of", "_m_range_check", "out_of_range",
       "subscript out of", "index too large",
       // Nulls and casts
       "nullpointer", "nullreference", "null pointer dereference", "nil pointer dereference",
       "'nonetype'", "properties of undefined", "properties of null", "index a nil value",
       "classcast", "invalidcast", "bad_cast", "bad_any_cast", "bad_variant_access",
       "bad_optional_access",
       // Memory
       "stack smashing", "buffer overflow detected", "double free", "invalid pointer",
       "corrupted size", "corrupted top"});
  const auto hasPhrase = [](std::string_view text) {
    return std::any_of(phrases.begin(), phrases.end(),
                       [&](std::string_view phrase) { return mentions(text, phrase); });
  };
  std::vector<std::string> found;
  // This is asked after every answer, however much the machine logs.
  if (standardError.empty() || !hasPhrase(inLowerCase(std::string(standardError)))) return found;
  for (const std::string_view line : splitLines(standardError)) {
    // A traceback quotes source lines, and a tool may warn of what a program does.
    const std::string lower = inLowerCase(std::string(line));
    if (hasPhrase(lower) && !line.starts_with("  ") && !line.starts_with('\t') &&
        !mentions(lower, "warn"))
      found.emplace_back(trimmed(line));
  }
  return found;
}

bool namesSpace(std::string_view complaint) {
  return namesStack(complaint) || mentionsAny(plainWords(complaint), {"memory", " heap"});
}

bool namesStack(std::string_view complaint) {
  return mentionsAny(plainWords(complaint), {"stack", "recursion"});
}

bool namesLimitOfFile(std::string_view complaint) {
  const std::string words = plainWords(complaint);
  return namesLimit(complaint) && !mentions(words, " open files") &&
         mentionsAny(words, {" file", " chunk", " program", " script", " source", " module",
                             " code", " batch", " constants", " literals", " functions",
                             " statements", " labels", " globals"});
}

std::string_view noticeOfSignal(std::string_view standardError) {
  return firstLineThat(standardError, [](std::string_view line) {
    const std::string words = plainWords(line) + " ";
    // A runtime may say at its start that it is ready for a signal.
    if (mentionsAny(words, {" install", " regist", " enabl", " handler", " handling"}))
      return false;
    const bool isByName =
        mentionsAny(line, {"SIGSEGV", "SIGABRT", "SIGBUS", "SIGILL", "SIGFPE", "SIGKILL"}) &&
        (wordsIn(line).size() == 1 ||
         mentionsAny(words, {"kill", "terminat", " died", "receiv", "caught", " got ", "crash",
                             "fatal", "abort", "error", "fail", "fault", "violation", " exit",
                             " at ", "(signal", "[signal", " signal:", " by signal"}));
    // These two are also everyday words, so they count only as a shell prints them.
    const bool isByShell =
        !mentions(words, "error") &&
        (line.starts_with("Aborted\n") || line.starts_with("Killed\n") ||
         mentionsAny(line, {" Aborted  ", " Killed  ", "] Aborted", "] Killed"}));
    return isByName || isByShell ||
           mentionsAny(words, {" segmentation fault", " bus error", " illegal instruction",
                               " floating point exception", " abort trap", "core dumped",
                               " dumped core", " killed by signal", " terminated by signal"});
  });
}

std::string withoutColours(std::string_view text) {
  constexpr std::string_view escape = "\x1b[";
  std::string plain;
  for (std::size_t at; (at = text.find(escape)) != std::string_view::npos;) {
    plain += text.substr(0, at);
    const std::size_t last = text.find_first_not_of("0123456789;?", at + escape.size());
    text.remove_prefix(std::min(last, text.size() - 1) + 1);
  }
  return plain.append(text);
}

std::string excerptOf(std::string_view standardError) {
  if (const std::string_view headline = sanitizerHeadline(standardError); !headline.empty())
    return std::string(standardError.substr(headline.data() - standardError.data()));
  const std::vector<std::string_view> lines = splitLines(standardError);
  std::vector<bool> isKept(lines.size());
  std::size_t earlier = 0;
  bool hasMessage = false;
  for (std::size_t i = lines.size(); i-- > 0;) {
    const bool isInTail = i + tailLines >= lines.size();
    const bool isLastMessage = !hasMessage && !isOfBacktrace(lines[i]);
    hasMessage = hasMessage || isLastMessage;
    isKept[i] =
        isInTail || isLastMessage || (namesError(lines[i]) && ++earlier <= mostEarlierLines);
    // Rust and C++ put the message on the line after.
    if (isKept[i] && !isInTail) isKept[i + 1] = true;
  }
  std::string excerpt;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (isKept[i] && !excerpt.empty() && !isKept[i - 1]) excerpt += "...\n";
    if (isKept[i]) excerpt += lines[i];
  }
  return excerpt;
}

}  // namespace closurecheck::detail
