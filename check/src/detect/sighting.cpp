// Finds a known answer in what an evaluator wrote, and drafts the keys that pick it out.

#include <sstream>

#include "closurecheck/detail/dialects/term_grammar.h"
#include "closurecheck/detail/runners/answer_picker.h"
#include "closurecheck/detail/runners/diagnostics.h"
#include "closurecheck/parse.h"
#include "inquiry.h"

namespace closurecheck::detail {
namespace {

constexpr std::size_t longestSearchedLine = 400;
constexpr std::size_t mostSearchedLines = 60;
constexpr std::string_view decimalDigits = "0123456789";

std::vector<std::string> filledLinesOf(std::string_view output) {
  std::istringstream text(withoutColours(output));
  std::vector<std::string> lines;
  for (std::string line; std::getline(text, line);) {
    if (!trimmed(line).empty()) lines.emplace_back(trimmed(line));
  }
  return lines;
}

bool readsAs(const Term& answer, std::string_view text, Syntax syntax) {
  if (text.empty()) return false;
  const TermResponse response = Codec({Input::Closure, syntax, syntax}).read(std::string(text), {});
  return std::holds_alternative<Term>(response) && std::get<Term>(response) == answer;
}

bool findInOwnSyntax(const Term& answer, const std::vector<Syntax>& syntaxes, std::size_t start,
                     Sighting& seen) {
  const std::string& line = seen.text();
  for (const Syntax syntax : syntaxes) {
    if (!readsAs(answer, std::string_view(line).substr(start), syntax)) continue;
    seen.before = line.substr(0, start);
    seen.syntax = syntax;
    return true;
  }
  return false;
}

struct Wanted {
  const Term& answer;
  std::set<std::string> wordsSent;

  /// A part of it may be a defined name, which is no variable of the case.
  bool is(ReadTerm read) const {
    std::erase_if(read.unknownNames,
                  [&](const auto& free) { return wordsSent.contains(free.second); });
    Definitions unused;
    return read.term && read.term->isAbstraction() &&
           isUpToNames(answer, *read.term, read.unknownNames, unused);
  }
};

bool findInGrammar(const Wanted& wanted, const KnownGrammar& known, Sighting& seen) {
  const auto& [keys, grammar] = known;
  const std::string_view line = seen.text();
  for (std::size_t start = 0; start < line.size(); start += characterAt(line.substr(start)).bytes) {
    if (line[start] == ' ') continue;
    // Words after an answer would be read as further arguments, so each blank may be its end.
    for (std::size_t end = line.size(); end != std::string::npos && end > start;
         end = line.rfind(' ', end - 1)) {
      const ReadTerm read = readTerm(line.substr(start, end - start), grammar, {}, 0);
      if (!wanted.is(read)) continue;
      seen.before = line.substr(0, start);
      seen.after = line.substr(start + trimmed(line.substr(start, read.end)).size());
      seen.grammar = keys;
      return true;
    }
  }
  return false;
}

bool findInLine(const Wanted& wanted, const std::vector<Syntax>& syntaxes, Sighting& seen) {
  const Term& answer = wanted.answer;
  const std::string& line = seen.text();
  if (seen.lines.size() == 1 && findInOwnSyntax(answer, syntaxes, 0, seen)) return true;
  if (line.size() > longestSearchedLine) return false;
  for (const KnownGrammar* known : answerGrammarsFor(line)) {
    if (findInGrammar(wanted, *known, seen)) return true;
  }
  for (std::size_t start = 0; start < line.size(); ++start) {
    if (std::string_view("{(<0").find(line[start]) != std::string::npos &&
        findInOwnSyntax(answer, syntaxes, start, seen))
      return true;
  }
  const std::vector<KnownGrammar> induced = constructorsIn(line);
  return std::any_of(induced.begin(), induced.end(),
                     [&](const KnownGrammar& one) { return findInGrammar(wanted, one, seen); });
}

/// The last place where it stands by itself, since the case may come before it.
bool findNumber(std::int64_t answer, Sighting& seen) {
  const std::string& line = seen.text();
  const std::variant<std::int64_t, Failed> whole = numberIn(line);
  if (const auto* number = std::get_if<std::int64_t>(&whole)) return *number == answer;
  const std::string digits = std::to_string(answer);
  const std::size_t start = line.rfind(digits);
  if (start == line.npos) return false;
  seen.before = line.substr(0, start);
  seen.after = line.substr(start + digits.size());
  if (seen.after.starts_with(".0")) seen.after.erase(0, seen.after.find_first_not_of('0', 1));
  return (start == 0 || !isDigit(line[start - 1])) &&
         (seen.after.empty() || !isDigit(seen.after[0]));
}

/// `find` looks for the answer in one line. What stands after an echo of the case counts as one.
std::vector<Sighting> sightingsBy(std::string_view output, const std::string& sent,
                                  const std::function<bool(Sighting&)>& find) {
  constexpr std::size_t mostSightings = 2;
  std::vector<std::string> lines = filledLinesOf(output);
  lines.resize(std::min(lines.size(), mostSearchedLines));
  std::vector<Sighting> found;
  for (std::size_t line = lines.size(); line-- > 0 && found.size() < mostSightings;) {
    if (line > 0 && lines[line] == lines[line - 1]) continue;
    Sighting seen{lines, line, "", "", {}, {}};
    if (const std::size_t echo = lines[line].find(sent); echo != std::string::npos)
      seen.lines[line].erase(0, echo + sent.size());
    if (!trimmed(seen.text()).empty() && find(seen)) found.push_back(std::move(seen));
  }
  return found;
}

/// An evaluator that does not know the command `eval` takes it for a variable, and keeps it.
bool followsCommandWord(const Sighting& seen, const std::string& sent) {
  const std::string word = sent.substr(0, sent.find(' '));
  return isAsciiLetter(word.back()) &&
         seen.before.find(word.substr(word.starts_with(':') ? 1 : 0)) != std::string::npos;
}

/// Numbers in a line are mostly counts and times, and the words between them and the sign before
/// the answer, as in `Step 2 (beta):`, vary with them.
std::string withAnyNumbers(std::string_view text) {
  constexpr std::string_view signs = ":=>";
  const std::size_t first = text.find_first_of(decimalDigits);
  if (first == std::string::npos) return std::string(text);
  const std::size_t end = text.find_last_not_of(":=> ") + 1;
  std::string pattern = std::string(text.substr(0, first)) + "{any}";
  // The last sign may also occur before, and must not be found there.
  for (const char sign : text.substr(first, end - first)) {
    if (signs.find(sign) != signs.npos && text.find(sign, end) != text.npos)
      pattern.append({sign}).append("{any}");
  }
  return pattern.append(text.substr(end));
}

/// Each number, and no more, becomes `{any}`.
std::string withAnyDigits(std::string text) {
  for (std::size_t at; (at = text.find_first_of(decimalDigits)) != text.npos;)
    text.replace(at, text.find_first_not_of(decimalDigits, at) - at, "{any}");
  return text;
}

/// The start of a line, up to where it may vary.
std::string leadOf(std::string_view line) {
  constexpr std::size_t longestLead = 24;
  const std::size_t end =
      std::min({line.find_first_of("0123456789(\\{", 1), line.find("λ", 1), longestLead});
  return withAnyNumbers(trimmed(firstBytesOf(line, end)));
}

}  // namespace

std::vector<Sighting> sightingsOf(const Term& answer, std::string_view output,
                                  const std::string& sent, Syntax likeliest) {
  std::vector<Syntax> syntaxes = ownSyntaxes();
  syntaxes.insert(syntaxes.begin(), likeliest);
  return sightingsBy(output, sent, [&](Sighting& seen) {
    return findInLine({answer, wordsOf(sent)}, syntaxes, seen) && !followsCommandWord(seen, sent);
  });
}

std::vector<Sighting> sightingsOf(std::int64_t answer, std::string_view output,
                                  const std::string& sent) {
  return sightingsBy(output, sent, [&](Sighting& seen) { return findNumber(answer, seen); });
}

std::string lastRemarkIn(std::string_view output, std::string_view usual) {
  std::vector<std::string> lines = filledLinesOf(output);
  const auto isUsual = [&](const std::string& line) { return usual.find(line) != usual.npos; };
  if (!std::all_of(lines.begin(), lines.end(), isUsual)) std::erase_if(lines, isUsual);
  for (std::size_t line = lines.size(); line-- > 0;) {
    const auto goesOn = [&](const std::string& other) { return other.starts_with(lines[line]); };
    if (std::count_if(lines.begin(), lines.end(), goesOn) == 1) return lines[line];
  }
  return lines.empty() ? "" : lines.back();
}

std::vector<DraftKeys> placesOf(const Sighting& seen, const std::string& sent,
                                std::string_view banner, std::string_view standardError) {
  DraftKeys keys = seen.grammar;
  if (seen.syntax) keys["answer-syntax"] = name(*seen.syntax);
  const std::vector<std::string> errorWords{"error", "Error", "ERROR", "Exception"};
  keys["answer.error"] = errorWords;

  const std::size_t bannerEnd = banner.rfind('\n') + 1;
  const std::size_t bannerLines = filledLinesOf(banner.substr(0, bannerEnd)).size();
  if (bannerEnd > 0)
    keys["answer.banner"] = std::int64_t{std::count(banner.begin(), banner.end(), '\n')};
  const std::string prompt =
      withAnyDigits(std::string(trimmed(withoutColours(banner.substr(bannerEnd)))));
  if (!prompt.empty()) keys["answer.prompt"] = prompt;
  const auto pastPrompt = [&](std::string_view line) {
    line.remove_prefix(promptAt(line, prompt));
    return line.substr(std::min(line.find_first_not_of(' '), line.size()));
  };

  const std::string after = seen.after.substr(0, seen.after.find_first_of("0123456789"));
  const std::string line = withAnyNumbers(trimmed(pastPrompt(seen.before))) + "{term}" + after;
  if (line != "{term}") keys["answer.line"] = std::string(trimmed(line));

  // Lines that the pattern would take for the answer: noise, or the steps that lead to it.
  const Pattern pattern(trimmed(line), {Hole::Term}, {Hole::Any});
  std::vector<std::string> earlier;
  std::vector<std::string> later;
  for (std::size_t i = std::min(bannerLines, seen.line); i < seen.lines.size(); ++i) {
    const std::string_view other = pastPrompt(seen.lines[i]);
    if (i == seen.line || other.empty() || pattern.findIn(other).value_or("").empty()) continue;
    if (other.ends_with(sent) && keys.emplace("answer.echo", true).second) continue;
    std::vector<std::string>& leads = i < seen.line ? earlier : later;
    if (std::find(leads.begin(), leads.end(), leadOf(other)) == leads.end())
      leads.push_back(leadOf(other));
  }
  // Beside a right answer, such words report no error.
  for (const std::string& noise : filledLinesOf(standardError)) {
    const auto occurs = [&](const std::string& word) { return noise.find(word) != noise.npos; };
    if (std::any_of(errorWords.begin(), errorWords.end(), occurs) &&
        later.size() < mostSearchedLines)
      later.push_back(withAnyDigits(noise));
  }
  DraftKeys takingLast = keys;
  takingLast["answer.pick"] = "last";
  if (!later.empty()) takingLast["answer.ignore"] = later;
  earlier.insert(earlier.end(), later.begin(), later.end());
  if (!earlier.empty()) keys["answer.ignore"] = earlier;
  std::vector places{keys, takingLast};
  // What stands before the answer may be the case in the evaluator's own words, and then a sign.
  if (const std::vector<std::string> words = wordsIn(pastPrompt(seen.before)); words.size() > 1) {
    places.push_back(keys);
    places.back()["answer.line"] = std::string(trimmed(" " + words.back() + " {term}" + after));
  }
  return places;
}

}  // namespace closurecheck::detail
